// The buttons that connect, the state of the connection, and what to do about it.
import { adviseOn } from "../advice";
import type { Connection } from "../links/connection";
import type { Recording } from "../recording";
import { element, setEnabled, setText, setVisible } from "./elements";

const hasBluetooth = "bluetooth" in navigator;
const hasSerial = "serial" in navigator;

function describeState(recording: Recording, connection: Connection | undefined): string {
  switch (connection?.state) {
    case "opening":
      return `Connecting to ${connection.link.name}…`;
    case "pairing":
      return `Pairing with ${connection.link.name}…`;
    case "open":
      return `Connected to ${connection.link.name}.`;
    case "lost":
      return "The connection was lost. Waiting for the board to come back…";
    case "failed":
      return "Not connected.";
    case "ended":
      return "Disconnected.";
    case undefined:
      return recording.name ? `Showing ${recording.name}.` : "Connect to a board, or open a capture.";
  }
}

function adviseOnBrowser(): string {
  const onLinux = "On Linux, Bluetooth needs the flag enable-experimental-web-platform-features in chrome://flags.";
  if (hasBluetooth) {
    return hasSerial ? "" : "This browser has no Web Serial, so connect by Bluetooth.";
  }
  if (hasSerial) {
    return `This browser has no Web Bluetooth, so connect by USB. ${onLinux}`;
  }
  return isSecureContext
    ? "This browser has no Web Bluetooth or Web Serial. Use Chrome or Edge on a computer or on Android. " +
        "Captures open in any browser."
    : "A board can be reached only from a page that is opened from disk or over https.";
}

/** For something that the user tried, where advice is for the connection's present state. */
export function showError(text: string): void {
  setText("error", text);
  setVisible("dismiss", text !== "");
}

export function showHeader(recording: Recording, connection: Connection | undefined): void {
  const state = connection?.state ?? "ended";
  const isBusy = state === "opening" || state === "pairing" || state === "open";
  const advice = connection && adviseOn(connection);
  setText("state", describeState(recording, connection));
  setText("advice", advice ?? "");
  setText("browser", recording.name || connection ? "" : adviseOnBrowser());
  element("browser", HTMLElement).className = hasBluetooth || hasSerial ? "quiet" : "notice";
  setVisible("retry", state === "failed");
  setEnabled("bluetooth", hasBluetooth && !isBusy);
  setEnabled("serial", hasSerial && !isBusy);
  setEnabled("baud", hasSerial && (!isBusy || connection?.link.kind === "serial"));
  setEnabled("open", !isBusy);
  setEnabled("disconnect", state !== "ended");
}
