import { adviseOnStop, adviseOnVersion } from "./advice";
import { Recording } from "./recording";

const HEAD_BYTES = 256;
const AUDIO_SIGNATURE = /^(RIFF|RF64|FORM|fLaC|OggS|ID3|\.snd|caff|NIST_1A|.{4}ftyp)/s;
const TABLE = /^[^\n]*[,;\t][^\n]*\n[-\d.]+[,;\t]|^time,/;
const AUDIO_ADVICE =
  "It is audio, not a capture. Make one from it with: nanopitch simulate FILE --uart capture.bin, and open that.";

function whyNoPackets(recording: Recording, file: File, head: string): string {
  const version = recording.receiver.decoder.unreadableVersion;
  if (file.size === 0) {
    return "It is empty. Check the board's wiring, and capture again.";
  }
  if (/^(audio|video)\//.test(file.type)) {
    return AUDIO_ADVICE;
  }
  if (version !== undefined) {
    return adviseOnVersion(version);
  }
  if (recording.isInTextMode) {
    return 'It is a capture of text mode, which any editor shows. For this page, send "mode binary" and capture again.';
  }
  if (recording.stopCause !== undefined) {
    return adviseOnStop(recording.stopCause);
  }
  if (TABLE.test(head)) {
    return "It is a table, not a capture. Open it in a spreadsheet; this page opens the bytes that a board sent.";
  }
  return "There are no nanoPitch packets in it. Capture the board's raw bytes, at its baud rate: 460800 by default.";
}

/** Reads a capture of the UART or of BLE. If it is none, throws with what it is and what to do. */
export async function readCapture(file: File): Promise<Recording> {
  // Long audio may hold a packet by chance, so its signature decides first.
  const head = new TextDecoder("latin1").decode(await file.slice(0, HEAD_BYTES).arrayBuffer());
  if (AUDIO_SIGNATURE.test(head)) {
    throw new Error(AUDIO_ADVICE);
  }
  const recording = new Recording(file.name);
  const reader = file.stream().getReader();
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    recording.push(read.value);
  }
  recording.receiver.interrupt();
  if (recording.receiver.packets === 0) {
    throw new Error(whyNoPackets(recording, file, head));
  }
  return recording;
}
