// Saving the screen, the recording and a scenario.
import {askFile, askPicture} from "./api.js";
import {byId, toast} from "./page.js";
import {store} from "./store.js";

// With the time in it, the browser need not rename a file, which would part a scenario from its picture.
function freshName() {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60000);
  return `vlcm-${local.toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "-")}`;
}

function save(name, contents) {
  const href = URL.createObjectURL(new Blob([contents], {type: "application/octet-stream"}));
  element("a", {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

byId("screenshot").onclick = () => byId("stage").querySelector("canvas").toBlob(png => save(`${freshName()}.png`, png));

byId("recording").onclick = async () => save(`${freshName()}.rec`, await askFile("recording"));

byId("scenario").onclick = async () => {
  const name = freshName();
  const {text, png} = await askPicture("scenario", {golden: `${name}.png`});
  save(`${name}.vlcm`, text);
  save(`${name}.png`, png);
  toast(`Keep ${name}.vlcm and its picture in one folder.${store.past === null ? "" : " It ends on the live screen."}`);
};
