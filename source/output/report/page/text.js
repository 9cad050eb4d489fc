// Elements, numbers and titles. All that comes from a run enters the page as text nodes, never as markup.

const FONT = getComputedStyle(document.body).fontFamily;

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(child => child));
  return made;
}

const box = (className, ...children) => element('div', {className}, ...children);
const caption = text => text && element('p', {className: 'caption'}, text);

function formatNumber(value, digits = 5) {
  if (!Number.isFinite(value)) return '';
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e7) return String(value).replace('-', '−');
  const rounded = Number(value.toPrecision(digits));
  const plain = size >= 1e-3 && size < 1e6;
  return (plain ? String(rounded) : rounded.toExponential().replace('e+', 'e')).replaceAll('-', '−');
}

const capitalised = text => text.replace(/^[a-z](?=[a-z]{2,}( |$))/, letter => letter.toUpperCase());
const nameOf = quantity => capitalised(quantity.description.replace(/\.$/, '')) || quantity.name;
const titleOf = quantity => nameOf(quantity) + (quantity.unit ? ` (${quantity.unit})` : '');
const withUnit = (value, unit, digits) => formatNumber(value, digits) + (unit ? ' ' + unit : '');

/** The largest of 1, 2 and 5 times a power of ten that is not above `value`. */
function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((power * ([5, 2].find(factor => factor * power <= value) ?? 1)).toPrecision(1));
}

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function download(canvas, name) {
  const copy = element('canvas', {width: canvas.width, height: canvas.height}), context = copy.getContext('2d');
  context.fillStyle = '#fff';
  context.fillRect(0, 0, copy.width, copy.height);
  context.drawImage(canvas, 0, 0);
  element('a', {href: copy.toDataURL('image/png'), download: name + '.png'}).click();
}
