export function element<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`The page lacks #${id}.`);
  }
  return found;
}

/** Leaves an unchanged text alone, so that a screen reader does not say it again. */
export function setText(id: string, text: string): void {
  const target = element(id, HTMLElement);
  if (target.textContent !== text) {
    target.textContent = text;
  }
}

export function onClick(id: string, action: () => unknown): void {
  element(id, HTMLButtonElement).addEventListener("click", action);
}

export function setEnabled(id: string, isEnabled: boolean): void {
  element(id, HTMLElement).toggleAttribute("disabled", !isEnabled);
}

export function setVisible(id: string, isVisible: boolean): void {
  element(id, HTMLElement).toggleAttribute("hidden", !isVisible);
}
