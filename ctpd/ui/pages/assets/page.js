// What every page needs: its data, and elements in which users' text stays text.

/** Reads the page's data, which is deflated JSON in base 64. */
async function readData() {
  const packed = Uint8Array.from(atob(find("#data").textContent), (each) => each.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}

/** Builds the page from its data. Until that succeeds, a notice stands in its place. */
async function start(build) {
  const notice = find("#notice");
  try {
    build(await readData());
    notice.remove();
  } catch (error) {
    notice.textContent = `This browser cannot show the map: ${error}`;
    throw error;
  }
}

function find(selector, within = document) {
  return within.querySelector(selector);
}

/** Makes an element of a kind such as "td.number". Strings become text, never markup. */
function element(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children.filter(Boolean));
  return made;
}

/** Replaces what an element holds. As in `element`, children that are false are left out. */
function fill(parent, ...children) {
  parent.replaceChildren(...children.filter(Boolean));
}

function button(words, title, action) {
  const made = Object.assign(element("button", words), { title, onclick: action });
  made.setAttribute("aria-label", title);
  return made;
}

/** Makes a table whose first column is text, and whose others are numbers. */
function table(headings, rows) {
  const head = element(
    "tr",
    ...headings.map((words, at) => element(at ? "th.number" : "th", words)),
  );
  const body = element("tbody");
  for (const row of rows) body.append(row);
  return element("table", element("thead", head), body);
}

/** Makes a row that acts on a click or on Enter. */
function tableRow(label, numbers, action) {
  const row = element(
    "tr",
    element("td", ...label),
    ...numbers.map((each) => element("td.number", each)),
  );
  const onkeydown = (event) => event.key === "Enter" && action();
  return Object.assign(row, { tabIndex: 0, onclick: action, onkeydown });
}

function percent(share) {
  if (share >= 0.995 && share < 1) return ">99%";
  const digits = share < 0.01 ? { maximumSignificantDigits: 1 } : {};
  const rounding = { roundingMode: "halfEven", ...digits }; // as Python rounds the page's sentences
  return (100 * share).toLocaleString("en", { maximumFractionDigits: 0, ...rounding }) + "%";
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** Rounds a value down to 1, 2 or 5 times a power of ten. */
function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((each) => each * power <= value) ?? 1);
}
