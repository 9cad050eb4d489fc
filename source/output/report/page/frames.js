// Unpacks the meshes and frames that packing.cc writes.

function extremesOf(values) {
  let low = Infinity, high = -Infinity;
  for (const value of values) {
    if (value !== null && value < low) low = value;
    if (value !== null && value > high) high = value;
  }
  return {low, high};
}

class IntegerStream {
  static async open(base64) {
    const text = atob(base64);
    const packed = new Uint8Array(text.length);
    for (let i = 0; i < text.length; ++i) packed[i] = text.charCodeAt(i);
    const inflated = new Response(packed).body.pipeThrough(new DecompressionStream('deflate'));
    const bytes = new Uint8Array(await new Response(inflated).arrayBuffer());
    return Object.assign(new IntegerStream(), {bytes, at: 0});
  }

  difference() {
    let value = 0;
    for (let weight = 1, byte = 128; byte >= 128; weight *= 128) {
      byte = this.bytes[this.at++];
      value += (byte & 127) * weight;
    }
    return value % 2 ? -(value + 1) / 2 : value / 2;
  }

  values(count, {low, step}) {
    const values = new Float64Array(count);
    for (let i = 0, level = 0; i < count; ++i) {
      level += this.difference();
      values[i] = level ? low + (level - 1) * step : NaN;
    }
    return values;
  }
}

/** The triangles of a cell, by its number of points. */
const TRIANGLES = {
  3: [0, 1, 2],
  4: [0, 1, 2, 0, 2, 3],
  9: [0, 1, 4, 1, 2, 4, 2, 5, 4, 5, 8, 4, 8, 7, 4, 7, 6, 4, 6, 3, 4, 3, 0, 4],
};

async function unpackMesh(packed) {
  const stream = await IntegerStream.open(packed.data);
  const {cellSize, cells, points} = packed;
  const coordinates = packed.coordinates.map(range => stream.values(points, range));
  const connectivity = new Uint32Array(cells * cellSize);
  for (let i = 0; i < connectivity.length; ++i)
    connectivity[i] = stream.difference() + (i < cellSize ? 0 : connectivity[i - cellSize]);
  return {cellSize, cells, points, coordinates, connectivity};
}

const DISPLACEMENTS = ['displacement', 'u_x', 'u_y', 'u_z'];

/** The frames of one scene, unpacked one at a time. */
class Frames {
  constructor(scene, report) {
    this.packed = scene.frames;
    this.meshes = report.meshes;
    const moves = axis => this.packed.some(({displacement}) => displacement[axis]?.low || displacement[axis]?.high);
    const depth = this.meshes[this.packed.at(-1).mesh].coordinates[2];
    this.isFlat = depth.low === depth.high && !moves(2);
    this.moves = [0, 1, 2].some(moves);
    const derived = DISPLACEMENTS.slice(0, !this.moves ? 0 : this.isFlat ? 3 : 4).map((name, i) => ({
      name, unit: report.lengthUnit, description: i ? 'Displacement along ' + 'xyz'[i - 1] : 'Displacement magnitude',
    }));
    this.quantities = [...scene.fields,
                       ...derived.filter(({name}) => !scene.fields.some(field => field.name === name))];
    this.ranges = new Map();
  }

  async unpack(index) {
    const packed = this.packed[index];
    if (this.meshKey !== packed.mesh) [this.meshKey, this.mesh] = [packed.mesh, unpackMesh(this.meshes[packed.mesh])];
    const mesh = await this.mesh;
    const stream = await IntegerStream.open(packed.data);
    const displacement = packed.displacement.map(range => stream.values(mesh.points, range));
    const fields = new Map();
    if (displacement.length) {
      const [x, y, z] = displacement;
      const magnitude = x.map((_, i) => Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i]));
      [magnitude, x, y, z].forEach((values, i) => fields.set(DISPLACEMENTS[i], {values, ...extremesOf(values)}));
    }
    for (const field of packed.fields)
      fields.set(field.name, {...field, values: stream.values(field.onCells ? mesh.cells : mesh.points, field)});
    return {mesh, displacement, fields, simplified: packed.simplified};
  }

  async rangeOverAll(name) {
    if (!this.ranges.has(name)) {
      const ends = [];
      for (const [index, packed] of this.packed.entries()) {
        const field = packed.fields.find(one => one.name === name) ?? (await this.unpack(index)).fields.get(name);
        if (field) ends.push(field.low, field.high);
      }
      this.ranges.set(name, extremesOf(ends));
    }
    return this.ranges.get(name);
  }

  /** The largest displacement component in any frame. */
  get reach() {
    return Math.max(0, ...this.packed.flatMap(frame => frame.displacement.map(({low, high}) => Math.max(-low, high))));
  }

  /** The longest side of the undeformed body. */
  get size() {
    return Math.max(...this.meshes[this.packed.at(-1).mesh].coordinates.map(({low, high}) => high - low)) || 1;
  }
}

function deformed({mesh, displacement}, scale) {
  return mesh.coordinates.map((values, axis) =>
    displacement.length && scale ? values.map((value, i) => value + scale * displacement[axis][i]) : values);
}

/** The points of the small cells of a strongly graded mesh, which is where its author expects the action. */
function finePoints({cellSize, cells, coordinates, connectivity}, bodySize) {
  if (cellSize === 2) return null;
  const [x, y, z] = coordinates;
  const diagonals = new Float64Array(cells).map((_, cell) => {
    const [a, b] = [0, cellSize === 9 ? 8 : 2].map(point => connectivity[cell * cellSize + point]);
    return Math.hypot(x[a] - x[b], y[a] - y[b], z[a] - z[b]);
  });
  const {low, high} = extremesOf(diagonals);
  if (high < 6 * low) return null;
  for (let limit = Math.max(Math.sqrt(low * high), high / 12); limit > 1.2 * low; limit /= 1.5) {
    const points = connectivity.filter((_, i) => diagonals[Math.floor(i / cellSize)] <= limit);
    const spans = coordinates.map(values => extremesOf(Float64Array.from(points, point => values[point])));
    if (spans.every(span => span.high - span.low < 0.45 * bodySize)) return points;
  }
  return null;
}
