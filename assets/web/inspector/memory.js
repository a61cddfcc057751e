// The variables or the buffer, a block at a time, in cells that can be edited.
import {ask, runStep} from "./api.js";
import {changeWatch, paced} from "./pacing.js";
import {Refusal, byId, counted} from "./page.js";
import {store, watch, watchWhileOpen} from "./store.js";

const BLOCK_BYTES = 256;
const ROW_BYTES = 16;
const FIRST_USER_VARIABLE = 0x1000;
const HINT = "Type hex, #decimal or \"text\" into a cell, and press Enter.";

let space = null;
let address = null; // that is asked for
let focusOn = null;
let cells = [];
let letters = [];

// Takes 00FA, #250, #-1 and "text".
function bytesFor(typed) {
  const digits = 2 * space.unit;
  const text = typed.trim();
  if (text.startsWith("\"")) return text;
  if (/^#-?\d+$/.test(text)) {
    const [number, range] = [Number(text.slice(1)), 16 ** digits];
    if (number >= range || number < -range / 2) throw new Refusal(`${number} does not fit in ${4 * digits} bits`);
    return hex((number + range) % range, digits);
  }
  const typedDigits = text.replace(/^0x|\s/gi, "");
  if (!/^[0-9a-f]+$/i.test(typedDigits)) throw new Refusal(HINT);
  return typedDigits.padStart(Math.ceil(typedDigits.length / digits) * digits, "0");
}

async function write(cell) {
  const start = space.command ? `frame ${space.command}` : "set";
  await runStep(`${start} ${cell.dataset.address} ${bytesFor(cell.value)}`);
  cell.isEdited = false;
  refresh();
}

function explain(cell) {
  const value = parseInt(cell.held, 16);
  const range = 256 ** space.unit;
  const signed = value >= range / 2 ? `, or ${value - range}` : "";
  byId("cell-note").textContent = `0x${cell.dataset.address} is ${value}${signed}. ${cell.title ? `It is for ${cell.title}. ` : ""}${HINT}`;
}

function makeCell(place) {
  const cell = element("input", {spellcheck: false, "data-address": hex(place, 4), "aria-label": `Address ${hex(place, 4)}`});
  cell.onfocus = () => {
    cell.select();
    explain(cell);
  };
  cell.oninput = () => { cell.isEdited = true; };
  cell.onblur = () => Object.assign(cell, {isEdited: false, value: cell.held});
  cell.onkeydown = event => event.key === "Enter" ? write(cell) : event.key === "Escape" ? cell.blur() : undefined;
  return cell;
}

function layOut() {
  const perRow = ROW_BYTES / space.unit;
  cells = Array.from({length: BLOCK_BYTES / space.unit}, (_, index) => makeCell(space.block.address + index));
  letters = Array.from({length: BLOCK_BYTES / ROW_BYTES}, () => element("span.letters"));
  byId("cells").style.setProperty("--digits", 2 * space.unit);
  byId("cells").replaceChildren(...letters.map((text, row) =>
    element(".cell-row", element("span.place", hex(space.block.address + row * perRow, 4)), cells.slice(row * perRow, (row + 1) * perRow), text)));
  byId("space").textContent = space.name;
  byId("cell-note").textContent = HINT;
}

function fillIn(isFresh) {
  const bytes = space.block.bytes.split(" ");
  cells.forEach((cell, index) => {
    const held = bytes.slice(index * space.unit, (index + 1) * space.unit).join("");
    if (held !== cell.held && !isFresh) cell.animate({background: ["#f0b84c88", "transparent"]}, 900);
    if (held !== cell.value && !cell.isEdited) cell.value = held;
    Object.assign(cell, {held, title: space.block.names[index] || ""});
    cell.className = `${/^0+$/.test(held) ? "zero" : ""} ${cell.title ? "named" : ""}`;
    if (cell === document.activeElement) explain(cell);
  });
  letters.forEach((text, row) => {
    text.textContent = bytes.slice(row * ROW_BYTES, (row + 1) * ROW_BYTES).map(byte => parseInt(byte, 16))
      .map(code => code >= 0x20 && code < 0x7F ? String.fromCharCode(code) : "·").join("");
  });
}

const blockHasChanged = changeWatch();
const usedHaveChanged = changeWatch();

const refresh = paced(async () => {
  [space] = (await ask("memory", {address})).spaces;
  byId("memory-bar").hidden = !space;
  if (!space) {
    byId("cells").replaceChildren(element("p.empty", "This model has no variables and no buffer."));
  } else if (address === null) {
    const first = space.command ? 0 : FIRST_USER_VARIABLE;
    goTo(space.used.find(used => used >= first) || first);
  } else {
    const isFresh = blockHasChanged(space.block.address);
    if (isFresh) layOut();
    fillIn(isFresh);
    if (usedHaveChanged(space.used)) {
      byId("used").replaceChildren(new Option(`${counted(space.used.length, "block")} in use`, ""), ...space.used.map(used => new Option(hex(used, 4), used)));
    }
    const wanted = focusOn !== null && cells[focusOn - space.block.address];
    if (wanted) {
      wanted.focus();
      focusOn = null;
    }
  }
}, 120);

function goTo(place, focuses) {
  address = Math.max(0, place);
  focusOn = focuses ? place : null;
  refresh();
}

watch("address", () => goTo(store.address, true));
watchWhileOpen("memory", refresh);

byId("address").onchange = async ({target}) => {
  const place = /^\s*(0x)?[0-9a-f]+\s*$/i.test(target.value) ? parseInt(target.value, 16) : NaN;
  if (!(place < space.addresses)) throw new Refusal(`An address is in hex, from 0000 to ${hex(space.addresses - 1, 4)}`);
  target.value = "";
  goTo(place, true);
};
byId("used").onchange = ({target}) => {
  goTo(Number(target.value));
  target.value = "";
};
byId("block-before").onclick = () => goTo(space.block.address - cells.length);
byId("block-after").onclick = () => goTo(space.block.address + cells.length);
