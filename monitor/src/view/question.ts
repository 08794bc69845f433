import type { Track } from "../track";
import { element, onClick, setText, setVisible } from "./elements";
import { count } from "./words";

export type Choice = "go-on" | "replace" | "cancel";

/** Asks what is to become of the track on show. Saving leaves it open, since the user may yet cancel the download. */
export class Question {
  private readonly dialog = element("question", HTMLDialogElement);
  private describe = (): void => undefined;

  constructor(save: () => void) {
    onClick("question-save", () => {
      save();
      this.describe();
    });
  }

  ask(track: Track, mayGoOn: boolean): Promise<Choice> {
    this.describe = () => {
      const unsaved = track.unsavedFrames;
      setText("question-text", unsaved > 0 ? `It has ${count(unsaved, "unsaved frame")}.` : "It has been saved.");
      setText("question-replace", unsaved > 0 ? "Discard it" : "Replace it");
    };
    this.describe();
    setVisible("question-go-on", mayGoOn);
    this.dialog.returnValue = "";
    this.dialog.showModal();
    return new Promise((resolve) => {
      const answer = (): void => {
        const { returnValue } = this.dialog;
        resolve(returnValue === "go-on" || returnValue === "replace" ? returnValue : "cancel");
      };
      this.dialog.addEventListener("close", answer, { once: true });
    });
  }
}
