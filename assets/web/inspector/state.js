// Whatever the `state` step answers. Each object in it gets a table of its own.
import {changeWatch, paced} from "./pacing.js";
import {byId, packedTables} from "./page.js";
import {store, watchWhileOpen} from "./store.js";

const isObject = value => value !== null && value.constructor === Object;
const titleOf = name => name.replace(/_/g, " ").replace(/^./, letter => letter.toUpperCase());

function valueText(value) {
  if (value === null) return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(valueText).join(", ");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

// Registers have short names, and read best in hex.
const isRegister = name => name.length <= 5;

function registerText(name, value) {
  if (Array.isArray(value)) return value.map(each => registerText(name, each)).join(" ");
  if (!Number.isInteger(value)) return valueText(value);
  return `0x${hex(value, value > 0xFF || /^(pc|dptr)/i.test(name) ? 4 : 2)}`;
}

function describeObject(title, object, isCpu) {
  const members = Object.entries(object);
  const plain = members.filter(([, value]) => !isObject(value));
  const texts = plain.map(([name, value]) =>
    isCpu && isRegister(name) ? [name.toUpperCase(), registerText(name, value)] : [titleOf(name), valueText(value)]);
  const inner = ([name, value]) => name === "cpu" ? describeObject("8051", value, true) : describeObject(titleOf(name), value, isCpu);
  return [
    members.filter(([name, value]) => name === "cpu" && isObject(value)).map(inner),
    plain.length > 0 && element("section", element("h3", title), isCpu ? packedTables(texts) : factsTable(texts)),
    members.filter(([name, value]) => name !== "cpu" && isObject(value)).map(inner),
  ].flat(Infinity).filter(Boolean);
}

const hasChanged = changeWatch();

watchWhileOpen("state", paced(() => {
  const {state} = store.news;
  if (hasChanged(state)) byId("state").replaceChildren(...describeObject("Module", state));
}, 200));
