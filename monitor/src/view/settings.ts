import type { Status } from "../protocol/messages";
import { element, setText } from "./elements";

/** A field, and the command that sets it. Two fields of one command are its two arguments. */
interface Field {
  id: string;
  command: string;
  /** As the command spells it; nothing if the board lacks the setting. */
  read(status: Status): string | undefined;
}

function scaled(steps: number | undefined, stepsPerUnit: number): string | undefined {
  return steps === undefined ? undefined : `${steps / stepsPerUnit}`;
}

function switched(value: number | undefined): string | undefined {
  return value === undefined ? undefined : value ? "on" : "off";
}

const FIELDS: readonly Field[] = [
  { id: "min-hz", command: "range", read: (status) => `${status.minHz}` },
  { id: "max-hz", command: "range", read: (status) => `${status.maxHz}` },
  { id: "threshold", command: "threshold", read: (status) => scaled(status.thresholdThousandths, 1000) },
  { id: "hysteresis", command: "hysteresis", read: ({ details }) => scaled(details?.hysteresisThousandths, 1000) },
  {
    id: "talker-level",
    command: "talker-level",
    read: ({ details }) =>
      details?.talkerLevelDbHundredths === 0 ? "off" : scaled(details?.talkerLevelDbHundredths, 100),
  },
  { id: "speaker-tail", command: "speaker-tail", read: ({ details }) => scaled(details?.speakerTailMilliseconds, 1) },
  { id: "near-talker", command: "near-talker", read: ({ details }) => switched(details?.nearTalker) },
  {
    id: "speech-threshold",
    command: "speech-threshold",
    read: ({ details }) => scaled(details?.speechThresholdThousandths, 1000),
  },
  {
    id: "speech-release",
    command: "speech-release",
    read: ({ details }) => scaled(details?.speechReleaseThousandths, 1000),
  },
  { id: "speech-hang", command: "speech-hang", read: ({ details }) => scaled(details?.speechHangMilliseconds, 1) },
  { id: "speech-network", command: "speech-network", read: ({ details }) => switched(details?.speechNetwork) },
];

function inputOf(field: Field): HTMLInputElement {
  return element(field.id, HTMLInputElement);
}

function typedIn(field: Field): string {
  const input = inputOf(field);
  if (input.type === "checkbox") {
    return input.checked ? "on" : "off";
  }
  return input.value === "" ? "off" : `${input.valueAsNumber}`;
}

/** Changes whenever any of the board's settings does. */
export function settingsOf(status: Status | undefined): string {
  return FIELDS.map((field) => status && field.read(status)).join();
}

/** The fields for a board's settings. Each shows what the board has, unless it is marked as edited. */
export class SettingsForm {
  private readonly edited = new Set<Field>();

  constructor() {
    for (const field of FIELDS) {
      inputOf(field).addEventListener("input", () => this.edited.add(field));
    }
  }

  show(status: Status | undefined): void {
    let hasEdits = false;
    for (const field of FIELDS) {
      const input = inputOf(field);
      const value = status && field.read(status);
      const text = value === undefined || value === "off" ? "" : value;
      if (!this.edited.has(field)) {
        if (input.type === "checkbox") {
          input.checked = value === "on";
        } else if (input.value !== text) {
          input.value = text;
        }
      }
      const differs = this.edited.has(field) && typedIn(field) !== value;
      hasEdits ||= differs;
      input.classList.toggle("edited", differs);
      input.disabled = value === undefined;
      input.closest("label")?.toggleAttribute("hidden", status !== undefined && value === undefined);
    }
    setText("unapplied", hasEdits ? "The marked changes are not on the board until you apply them." : "");
  }

  /** The commands for what has been edited, each with its arguments. Throws if they make no sense. */
  changes(): Map<string, string> {
    if (element("min-hz", HTMLInputElement).valueAsNumber >= element("max-hz", HTMLInputElement).valueAsNumber) {
      throw new Error("The lowest pitch must be below the highest.");
    }
    const argumentsOf = (command: string): string =>
      FIELDS.filter((field) => field.command === command)
        .map(typedIn)
        .join(" ");
    const edited = FIELDS.filter((field) => this.edited.has(field));
    return new Map(edited.map(({ command }) => [command, argumentsOf(command)]));
  }

  forgetEdits(): void {
    this.edited.clear();
  }
}
