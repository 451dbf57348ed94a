// Brings a file from the user's computer to the server.

import { get, Refusal, send } from "../api.js";
import { byId } from "../dom.js";

/** @returns {Promise<File | undefined>} */
export function pickFile() {
  const picker = /** @type {HTMLInputElement} */ (byId("second-file"));
  picker.value = "";
  picker.click();
  return new Promise((resolve) => (picker.onchange = () => resolve(picker.files?.[0])));
}

/**
 * @param {File} file
 * @returns {Promise<string>} The upload's id.
 */
export async function upload(file) {
  // The server refuses it too, but a browser shows no answer that comes before it has sent all.
  const { most_bytes: most } = await get("start");
  if (file.size > most) throw new Refusal(`a file can have ${most / 2 ** 20} MB at most`, 413);
  const path = `uploads?name=${encodeURIComponent(file.name)}`;
  return (await (await send(path, { method: "POST", body: file })).json()).upload;
}
