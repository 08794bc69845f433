import type { Connection } from "../links/connection";
import { messageOf } from "../links/link";
import type { Status } from "../protocol/messages";
import { element, setText } from "./elements";

/** The form for a board's range and threshold. */
export class SettingsForm {
  private readonly minHz = element("min-hz", HTMLInputElement);
  private readonly maxHz = element("max-hz", HTMLInputElement);
  private readonly threshold = element("threshold", HTMLInputElement);
  private connection: Connection | undefined;
  private shownSettings = "";

  constructor() {
    element("settings", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      setText("answer", "Sending…");
      this.apply().then(
        () => {
          setText("answer", "The board took the settings.");
        },
        (failure: unknown) => {
          setText("answer", messageOf(failure));
        },
      );
    });
  }

  /** What is being typed is replaced only when the board's own settings change. */
  show(status: Status | undefined, connection: Connection | undefined): void {
    this.connection = connection;
    element("settings-fields", HTMLFieldSetElement).disabled = !status || connection?.state !== "open";
    const settings = [status?.minHz, status?.maxHz, status?.thresholdThousandths].join();
    if (status && settings !== this.shownSettings) {
      this.minHz.valueAsNumber = status.minHz;
      this.maxHz.valueAsNumber = status.maxHz;
      this.threshold.valueAsNumber = status.thresholdThousandths / 1000;
    }
    this.shownSettings = settings;
  }

  private async apply(): Promise<void> {
    const [minHz, maxHz, threshold] = [
      this.minHz.valueAsNumber,
      this.maxHz.valueAsNumber,
      this.threshold.valueAsNumber,
    ];
    if (minHz >= maxHz) {
      throw new Error("The lowest pitch must be below the highest.");
    }
    await this.connection?.set("range", `${minHz} ${maxHz}`);
    await this.connection?.set("threshold", `${threshold}`);
  }
}
