// What is wrong with a connection now, and what to do about it.
import type { Connection } from "./links/connection";
import { FRAMES_PER_SECOND } from "./protocol/messages";
import type { Recording } from "./recording";

/** A status comes every second. */
const SILENCE_MILLISECONDS = 3000;
/** An INMP441 takes half a second to start. */
const WAKING_FRAMES = FRAMES_PER_SECOND;

export function adviseOnStop(cause: string): string {
  return `The board has stopped: ${cause.replace(/\.?$/, ".")} Correct its program, and deploy it again.`;
}

export function adviseOnVersion(version: number): string {
  return `It is in protocol version ${version}. Get a newer monitor.`;
}

function adviseOnSilence({ link, recording, heardMilliseconds: heard }: Connection): string {
  const isSerial = link.kind === "serial";
  const version = recording.receiver.decoder.unreadableVersion;
  if (performance.now() - heard.anything >= SILENCE_MILLISECONDS) {
    if (heard.packet > -Infinity) {
      return `The board has gone silent. Check its power${isSerial ? ", and the wire from its TX pin" : ""}.`;
    }
    return isSerial
      ? "Nothing arrives. Check the board's power, the choice of port, and that the adapter's RX is on the board's TX."
      : "Nothing arrives. Reset the board, and look at its UART for a cause.";
  }
  if (recording.isInTextMode) {
    return isSerial
      ? "The board is in text mode. Wire the adapter's TX to its RX pin, so that the page can switch it to packets."
      : "The board is in text mode, and takes no commands. Reset it, or set binary mode in its program.";
  }
  if (version !== undefined) {
    return `The board's stream cannot be read. ${adviseOnVersion(version)}`;
  }
  if (isSerial && heard.packet > -Infinity) {
    return "Packets have stopped, and only noise arrives. Check the board's power, the ground wire and the baud rate.";
  }
  return isSerial
    ? "Bytes arrive, but no packets. Set Baud to the board's rate, which is 460800 unless its program sets another."
    : "Bytes arrive, but no packets. It is not a nanoPitch board; disconnect, and choose another device.";
}

function adviseOnBoard({ receiver, framesWithoutSignal }: Recording): string | undefined {
  const details = receiver.status?.details;
  if (details?.isPaused) {
    return "The board is paused. Press Resume to go on.";
  }
  if (framesWithoutSignal >= WAKING_FRAMES) {
    return "No signal from the microphone. Check its power, its three I2S wires, and its model in the board's program.";
  }
  if (details?.isMeasuringTalker) {
    return "Measuring the talker. Speak as usual for about five seconds.";
  }
  return undefined;
}

export function adviseOn(connection: Connection): string | undefined {
  const { state, link, recording, heardMilliseconds: heard } = connection;
  switch (state) {
    case "failed":
      return connection.failure?.message;
    case "pairing":
      return "Enter the board's passkey when you are asked for it. The request may be among your notifications.";
    case "lost":
      return link.kind === "serial"
        ? "Plug the adapter in. If nothing happens, press Connect by USB and choose its port again; the track goes on."
        : "Check the board's power, and move nearer. The track goes on when it is back.";
    case "open":
      if (recording.stopCause !== undefined) {
        return adviseOnStop(recording.stopCause);
      }
      if (performance.now() - Math.max(heard.opening, heard.packet) >= SILENCE_MILLISECONDS) {
        return adviseOnSilence(connection);
      }
      return heard.packet > -Infinity ? adviseOnBoard(recording) : undefined;
    case "opening":
    case "ended":
      return undefined;
  }
}

/** Whether the newest status is the board's present one. */
export function isInTouch(connection: Connection | undefined): connection is Connection {
  return (
    connection?.state === "open" &&
    connection.hasStatus &&
    performance.now() - connection.heardMilliseconds.packet < SILENCE_MILLISECONDS
  );
}
