// A frame as a row of a list. Only `name` is needed:
//   {kind: "frame" | "reply" | "action" | "warning", number, microseconds, opcode, name, fields: [[name, value, isText]], warned}
/* global element, hex */
/* exported frameRow, frameWords */
"use strict";

function frameWords(frame) {
  const mostFields = 24;
  // Text comes first, since it says the most, and the end of a row is often cut off.
  const fields = [...frame.fields || []].sort((a, b) => Boolean(b[2]) - Boolean(a[2]));
  return element("span.words",
    typeof frame.opcode === "number" && element("span.opcode", `${hex(frame.opcode, 2)} `),
    element("span.command", frame.name),
    fields.slice(0, mostFields).map(([name, value, isText]) => [
      element("span.field", name ? ` ${name}=` : " "),
      element(isText ? "span.value.text" : "span.value", isText ? `"${value}"` : value)]),
    fields.length > mostFields && " …");
}

function frameRow(frame) {
  const kind = frame.kind || "frame";
  const [arrow, title] = {
    frame: ["→", "To the module"], reply: ["←", "To the host"], action: ["•", "An event"], warning: ["!", "A warning"],
  }[kind];
  return element(`.frame.${kind}${frame.warned ? ".warned" : ""}`,
    element("span.ordinal", frame.number || ""),
    "microseconds" in frame && element("span.time", (frame.microseconds / 1e6).toFixed(3)),
    element("span.way", {title}, arrow),
    frameWords(frame));
}
