// Requests to vlcm.
import {Refusal} from "./page.js";

async function send(name, asked) {
  const response = await fetch(`api/${name}`, {method: "POST", body: JSON.stringify(asked || {})}).catch(() => null);
  if (!response) throw new Refusal("vlcm does not answer");
  if (!response.ok) throw new Refusal((await response.text()).trim());
  return response;
}

export async function ask(name, asked) {
  return (await send(name, asked)).json();
}

export async function askFile(name, asked) {
  return (await send(name, asked)).blob();
}

// The answer is a line of JSON, and then a PNG file if it has an `area`. That becomes its `png`.
export async function askPicture(name, asked) {
  const bytes = new Uint8Array(await (await send(name, asked)).arrayBuffer());
  const end = bytes.indexOf("\n".charCodeAt(0));
  const answer = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
  return {...answer, png: answer.area && new Blob([bytes.subarray(end + 1)], {type: "image/png"})};
}

export function decode(file) {
  return createImageBitmap(file, {colorSpaceConversion: "none"});
}

// Fails if the step does.
export async function runStep(line) {
  const answer = await ask("step", {line});
  if (answer.error) throw new Refusal(answer.error);
  return answer;
}
