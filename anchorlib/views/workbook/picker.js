const PART = 4_000_000;

function render({ model, el }) {
  const button = el.appendChild(document.createElement("button"));
  const input = el.appendChild(document.createElement("input"));
  Object.assign(button, { className: "jupyter-widgets jupyter-button mod-primary", textContent: model.get("label") });
  Object.assign(input, { type: "file", hidden: true });

  button.onclick = () => {
    input.value = ""; // Otherwise a file that has been edited could not be chosen again.
    input.click();
  };
  input.onchange = async () => {
    const [file] = input.files;
    if (!file) return;
    const about = { name: file.name, size: file.size };
    model.send(about);
    if (file.size > model.get("limit")) return;
    button.disabled = true;
    try {
      // An empty file has one empty part.
      for (let start = 0; start < Math.max(file.size, 1); start += PART) {
        model.send(about, undefined, [await file.slice(start, start + PART).arrayBuffer()]);
      }
    } finally {
      button.disabled = false;
    }
  };
}

export default { render };
