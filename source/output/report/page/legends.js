// What stands around a picture. It is drawn on the same canvas, so a saved picture has it too.

const COLOUR_BAR_WIDTH = 118;

function stroke(context, colour, ...points) {
  context.strokeStyle = colour;
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.stroke();
}

function write(context, text, x, y, textAlign, fillStyle = '#1c2530', widest = undefined) {
  Object.assign(context, {textAlign, fillStyle, textBaseline: 'middle', font: `12px ${FONT}`});
  context.fillText(text, x, y, widest);
}

function drawColourBar(context, left, height, {low, high}, colours, title) {
  const top = 50, length = height - 2 * top, x = left + 30;
  for (let i = 0; i < length; ++i) {
    context.fillStyle = cssColour(colours, high > low ? 1 - i / (length - 1) : 0);
    context.fillRect(x, top + i, 16, 1.5);
  }
  const digits = high > low ? clamp(3 + Math.round(Math.log10(Math.max(-low, high) / (high - low))), 4, 8) : 4;
  const tick = (value, y) => {
    stroke(context, '#5d6875', [x + 16, y], [x + 20, y]);
    write(context, formatNumber(value, digits), x + 23, y, 'left', undefined, COLOUR_BAR_WIDTH - 56);
  };
  tick(low, top + length);
  if (high > low) {
    tick(high, top);
    const step = roundDown((high - low) / 4);
    for (let k = 0; k < 12; ++k) {
      const value = (Math.ceil(low / step) + k) * step, y = top + length * (high - value) / (high - low);
      if (y > top + 16 && y < top + length - 16) tick(value, y);
    }
  }
  context.save();
  context.translate(left + 16, height / 2);
  context.rotate(-Math.PI / 2);
  write(context, title, 0, 0, 'center', undefined, height - 20);
  context.restore();
}

function drawTriad(context, axes, isFlat, x, y) {
  ['#c0392b', '#1e8449', '#1f5fa8'].slice(0, isFlat ? 2 : 3).forEach((colour, i) => {
    const at = length => [x + length * axes[0][i], y - length * axes[1][i]];
    stroke(context, colour, at(0), at(24));
    write(context, 'xyz'[i], ...at(32), 'center', colour);
  });
}

function drawScaleBar(context, zoom, unit, right, y) {
  const length = roundDown(130 / zoom), left = right - length * zoom;
  const text = withUnit(length, unit === 'length' ? '' : unit);
  context.fillStyle = '#ffffffd0';
  context.fillRect(left - 7, y - 20, right - left + 14, 28);
  stroke(context, '#1c2530', [left, y - 4], [left, y], [right, y], [right, y - 4]);
  write(context, text, (left + right) / 2, y - 10, 'center');
}
