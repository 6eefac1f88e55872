// Builds and updates elements. Strings only ever become text nodes or attribute values, never markup.

const SVG = "http://www.w3.org/2000/svg";

export const byId = (id) => document.getElementById(id);

/** An HTML element. `style` is a map of properties; attributes and children that are null or false are left out. */
export const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

/** An SVG element, as `html`. */
export const svg = (tag, attributes, ...children) => fill(document.createElementNS(SVG, tag), attributes, children);

const present = (value) => value !== null && value !== undefined && value !== false;

const toNodes = (children) =>
  children
    .flat(Infinity)
    .filter(present)
    .map((child) => (child instanceof Node ? child : document.createTextNode(child)));

function fill(element, { style = {}, ...attributes }, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (present(value)) element.setAttribute(name, value);
  }
  // The Content-Security-Policy forbids the style attribute, but not setting properties.
  for (const [name, value] of Object.entries(style)) element.style.setProperty(name, value);
  element.append(...toNodes(children));
  return element;
}

const memos = new WeakMap();

/** An element whose children `render` builds only when one of `inputs` is another than last time. */
export function memo(tag, attributes, inputs, build) {
  const element = html(tag, { ...attributes, "data-memo": "" });
  memos.set(element, { inputs, build });
  return element;
}

function buildMemo(element, wanted) {
  const built = memos.get(element).inputs;
  memos.set(element, wanted);
  if (!element.hasChildNodes() || wanted.inputs.some((input, index) => input !== built[index])) {
    update(element, toNodes([wanted.build()]));
  }
}

function withMemosBuilt(node) {
  if (node instanceof Element) {
    const all = [node, ...node.querySelectorAll("[data-memo]")];
    for (const element of all.filter((it) => memos.has(it))) buildMemo(element, memos.get(element));
  }
  return node;
}

const keyOf = (node) => `${node.nodeName} ${node.dataset?.key ?? ""}`;

/**
 * Makes the parent's children look like the given ones while keeping the nodes it has, matched by `data-key` or else in
 * order. That way focus, selected text, scrolling and a click in progress all outlast a live update.
 */
export function render(parent, ...children) {
  const focused = document.activeElement;
  update(parent, toNodes(children));
  if (focused !== document.activeElement && parent.contains(focused)) focused.focus({ preventScroll: true });
}

function update(parent, wanted) {
  const spare = Map.groupBy(parent.childNodes, keyOf);
  const nodes = wanted.map((node) => {
    const old = spare.get(keyOf(node))?.shift();
    return old ? copy(node, old) : withMemosBuilt(node);
  });
  for (const unused of [...spare.values()].flat()) unused.remove();
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

function copy(from, to) {
  if (from instanceof Text) {
    if (to.data !== from.data) to.data = from.data;
    return to;
  }
  for (const name of to.getAttributeNames()) {
    if (!from.hasAttribute(name)) to.removeAttribute(name);
  }
  for (const { name, value } of from.attributes) {
    if (name !== "style" && to.getAttribute(name) !== value) to.setAttribute(name, value);
  }
  for (const name of from.style) to.style.setProperty(name, from.style.getPropertyValue(name));
  if (memos.has(from)) buildMemo(to, memos.get(from));
  else update(to, [...from.childNodes]);
  return to;
}

/** The room that the layout gives to an element. */
export const roomFor = (element) => ({
  width: element.parentElement.clientWidth,
  height: element.parentElement.clientHeight,
});

export const onResize = (element, action) => new ResizeObserver(action).observe(element.parentElement);
