// Runs in the page before its own script, and takes the place of Web Serial and Web Bluetooth.
import { bluetooth, device, passkey } from "./bluetooth";
import { board, goAway, send } from "./board";
import { garble, serial } from "./serial";

const fakes = { board, device, passkey, send, goAway, garble };

declare global {
  interface Window {
    fakes: typeof fakes;
  }
}

window.fakes = fakes;
Object.defineProperties(Navigator.prototype, {
  serial: { value: serial, configurable: true },
  bluetooth: { value: bluetooth, configurable: true },
});
