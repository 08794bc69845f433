import { Recording } from "./recording";

function whyNoPackets(recording: Recording, file: File): string {
  const version = recording.receiver.decoder.unreadableVersion;
  if (file.size === 0) {
    return "It is empty.";
  }
  if (version !== undefined) {
    return `It is in protocol version ${version}; get a newer monitor.`;
  }
  if (recording.isInTextMode) {
    return "It is a capture of text mode, which needs no decoding.";
  }
  return recording.stopCause ?? "There are no nanoPitch packets in it.";
}

/** Reads a capture of the UART or of BLE, and throws if it is none. */
export async function readCapture(file: File): Promise<Recording> {
  const recording = new Recording(file.name);
  const reader = file.stream().getReader();
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    recording.push(read.value);
  }
  recording.receiver.interrupt();
  if (recording.receiver.packets === 0) {
    throw new Error(whyNoPackets(recording, file));
  }
  return recording;
}
