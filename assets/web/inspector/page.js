// Small things that every part of the page uses.

export const byId = id => document.getElementById(id);

export const counted = (count, noun, plural = `${noun}s`) => `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;

export function sizeText(bytes) {
  if (bytes < 1024) return counted(bytes, "byte");
  return bytes < 1 << 20 ? `${(bytes / 1024).toFixed(1)} KB` : `${(bytes / (1 << 20)).toFixed(1)} MB`;
}

export const secondsText = microseconds => `${(microseconds / 1e6).toFixed(3)} s`;

// Short pairs of a name and a value stand in columns, and the long ones under them.
export function packedTables(pairs) {
  const isShort = ([name, text]) => name.length + text.length <= 15;
  if (pairs.filter(isShort).length < 4) return [factsTable(pairs)];
  const columns = factsTable(pairs.filter(isShort));
  columns.classList.add("packed");
  return [columns, factsTable(pairs.filter(pair => !isShort(pair)))];
}

export const isPressed = button => button.getAttribute("aria-pressed") === "true";

export function makeToggle(button, onchange) {
  button.onclick = () => {
    button.setAttribute("aria-pressed", !isPressed(button));
    onchange();
  };
}

// Something that the user should be told, as against a fault of the page's own. Throwing it is enough.
export class Refusal extends Error {}

let toastTimer;

export function toast(message) {
  Object.assign(byId("toast"), {textContent: message.replace(/^(?!vlcm)./, letter => letter.toUpperCase()), hidden: false});
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => { byId("toast").hidden = true; }, 3000 + 40 * message.length);
}
