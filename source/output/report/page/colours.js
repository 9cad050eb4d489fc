// Colour maps as tables of 256 colours, interpolated between a few.

function colourTable(stops) {
  const anchors = stops.split(' ').map(hex => [0, 2, 4].map(at => parseInt(hex.slice(at, at + 2), 16)));
  return Uint8Array.from({length: 3 * 256}, (_, i) => {
    const position = Math.floor(i / 3) / 255 * (anchors.length - 1);
    const below = Math.min(Math.floor(position), anchors.length - 2);
    const [from, to] = [anchors[below][i % 3], anchors[below + 1][i % 3]];
    return Math.round(from + (position - below) * (to - from));
  });
}

// Viridis is by van der Walt and Smith, the rainbow is Mikhailov's Turbo, and blue to red is Moreland's.
const COLOUR_MAPS = {
  'Viridis': colourTable('440154 482878 3e4989 31688e 26828e 1f9e89 35b779 6ece58 b5de2b fde725'),
  'Rainbow': colourTable('30123b 4145ab 4675ed 39a2fc 1bcfd4 24eca6 61fc6c a4fc3b d1e834 ' +
                         'f3c63a fe9b2d f36315 d93806 b11901 7a0403'),
  'Blue to red': colourTable('3b4cc0 6282ea 8db0fe b8d0f9 dddddd f5c4ad f49a7b de604d b40426'),
};

function cssColour(table, fraction) {
  const at = 3 * Math.round(255 * fraction);
  return '#' + Array.from(table.subarray(at, at + 3), part => part.toString(16).padStart(2, '0')).join('');
}
