// A depth-buffer rasteriser for lines and triangles. It needs no WebGL, which remote desktops often lack.
// For each pixel it keeps the cell, the field's value and the light, and colours them at the end.

class Raster {
  constructor() {
    this.canvas = element('canvas');
  }

  clear(width, height) {
    if (this.width !== width || this.height !== height) {
      Object.assign(this, {width, height, image: new ImageData(width, height), cell: new Int32Array(width * height)});
      for (const name of ['nearness', 'value', 'light']) this[name] = new Float32Array(width * height);
      Object.assign(this.canvas, {width, height});
    }
    this.cell.fill(-1);
    this.nearness.fill(-Infinity);
  }

  /** `style` has: field, range, colours, isFlat, meshLines and density (pixels to one of the page). */
  draw(mesh, screen, style) {
    const {field} = style;
    const valueAt = !field ? () => NaN : field.onCells ? cell => field.values[cell] : (_, point) => field.values[point];
    this.areas = this.depth = null;
    if (mesh.cellSize === 2) this.lines(mesh, screen, valueAt, style);
    else this.surfaces(mesh, screen, valueAt, style);
    this.paint(style);
  }

  surfaces({cellSize, cells, connectivity}, screen, valueAt, {isFlat}) {
    const [x, y, z] = screen, corners = TRIANGLES[cellSize];
    this.areas = new Float32Array(cells);
    for (let cell = 0, first = 0; cell < cells; ++cell, first += cellSize)
      for (let k = 0; k < corners.length; k += 3) {
        const a = connectivity[first + corners[k]], b = connectivity[first + corners[k + 1]];
        const c = connectivity[first + corners[k + 2]];
        const ux = x[b] - x[a], uy = y[b] - y[a], uz = z[b] - z[a];
        const vx = x[c] - x[a], vy = y[c] - y[a], vz = z[c] - z[a];
        const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
        if (!nz) continue;
        this.areas[cell] += Math.abs(nz) / 2;
        const facing = Math.sign(nz) * (-0.35 * nx - 0.5 * ny + 0.79 * nz) / Math.sqrt(nx * nx + ny * ny + nz * nz);
        const light = isFlat ? 1 : 0.6 + 0.44 * Math.max(facing, 0);
        this.triangle(screen, a, b, c, valueAt(cell, a), valueAt(cell, b), valueAt(cell, c), cell, light);
      }
  }

  triangle([x, y, z], a, b, c, valueA, valueB, valueC, owner, brightness) {
    const {width, height, nearness, value, light, cell} = this;
    const ux = x[b] - x[a], uy = y[b] - y[a], vx = x[c] - x[a], vy = y[c] - y[a], area = ux * vy - uy * vx;
    const top = Math.max(Math.ceil(Math.min(y[a], y[b], y[c])), 0);
    const bottom = Math.min(Math.floor(Math.max(y[a], y[b], y[c])), height - 1);
    const left = Math.max(Math.ceil(Math.min(x[a], x[b], x[c])), 0);
    const right = Math.min(Math.floor(Math.max(x[a], x[b], x[c])), width - 1);
    const ds = vy / area, dt = -uy / area, slack = -1e-3; // closes the hairlines that rounding leaves between cells
    const za = z[a], zb = z[b] - za, zc = z[c] - za;
    for (let row = top; row <= bottom; ++row) {
      let s = ((left - x[a]) * vy - (row - y[a]) * vx) / area, t = ((row - y[a]) * ux - (left - x[a]) * uy) / area;
      for (let pixel = row * width + left, end = row * width + right; pixel <= end; ++pixel, s += ds, t += dt) {
        if (s < slack || t < slack || 1 - s - t < slack) continue;
        const near = za + s * zb + t * zc;
        if (near < nearness[pixel]) continue;
        nearness[pixel] = near;
        value[pixel] = valueA + s * (valueB - valueA) + t * (valueC - valueA);
        light[pixel] = brightness;
        cell[pixel] = owner;
      }
    }
  }

  /** Lines are as wide as a fixed share of the room between them in the undeformed lattice. */
  lines(mesh, screen, valueAt, {isFlat, density, zoom}) {
    const {cells, connectivity} = mesh;
    mesh.spacing ??= lineSpacing(mesh);
    const width = density * clamp((isFlat ? 0.09 : 0.055) * mesh.spacing * zoom, 1, isFlat ? 5 : 9);
    this.depth = isFlat ? null : extremesOf(screen[2]);
    for (let cell = 0; cell < cells; ++cell) {
      const a = connectivity[2 * cell], b = connectivity[2 * cell + 1];
      this.line(screen, a, b, valueAt(cell, a), valueAt(cell, b), cell, width, isFlat ? 0 : 0.5);
    }
  }

  /** Walks along the direction u in which the line is longer, and fills across it in v, with round ends. */
  line([x, y, z], a, b, valueA, valueB, owner, thickness, roundness) {
    const {nearness, value, light, cell} = this;
    const steep = Math.abs(y[b] - y[a]) > Math.abs(x[b] - x[a]);
    const u = steep ? y : x, v = steep ? x : y, uStride = steep ? this.width : 1, vStride = steep ? 1 : this.width;
    const uEnd = (steep ? this.height : this.width) - 1, vEnd = (steep ? this.width : this.height) - 1;
    const du = u[b] - u[a] || 1e-9, dv = v[b] - v[a], radius = thickness / 2, squared = du * du + dv * dv;
    const across = radius * Math.sqrt(squared) / Math.abs(du);
    const last = Math.min(Math.max(u[a], u[b]) + radius, uEnd);
    for (let i = Math.max(Math.ceil(Math.min(u[a], u[b]) - radius), 0); i <= last; ++i) {
      const middle = v[a] + dv * (i - u[a]) / du, end = Math.min(middle + across, vEnd);
      for (let j = Math.max(Math.ceil(middle - across), 0); j <= end; ++j) {
        const t = clamp(((i - u[a]) * du + (j - v[a]) * dv) / squared, 0, 1);
        const off = ((i - u[a] - t * du) ** 2 + (j - v[a] - t * dv) ** 2) / (radius * radius);
        const pixel = i * uStride + j * vStride, near = z[a] + t * (z[b] - z[a]) + radius * (1 - off);
        if (off > 1.001 || near < nearness[pixel]) continue;
        nearness[pixel] = near;
        value[pixel] = valueA + t * (valueB - valueA);
        light[pixel] = 1 - roundness * off;
        cell[pixel] = owner;
      }
    }
  }

  /** An element's edge is where the cell changes from one pixel to the next. Those of tiny cells fade away. */
  paint({range, colours, meshLines, density, isFlat}) {
    const {width, height, value, light, cell, nearness, areas, depth} = this, data = this.image.data;
    const low = range?.low, perValue = range?.high > low ? 255 / (range.high - low) : 0;
    const plain = areas ? [176, 192, 210] : [70, 105, 150];
    new Uint32Array(data.buffer).fill(0);
    for (let row = 0, pixel = 0; row < height; ++row)
      for (let column = 0; column < width; ++column, ++pixel) {
        const own = cell[pixel];
        if (own < 0) continue;
        let brightness = light[pixel], veil = 0;
        if (areas && row > 0 && column > 0 && row < height - 1 && column < width - 1) {
          const right = cell[pixel + 1], below = cell[pixel + width];
          if ((right | below | cell[pixel - 1] | cell[pixel - width]) < 0) brightness *= 0.45;
          else if (meshLines && (right !== own || below !== own))
            veil = clamp(Math.sqrt(areas[own]) / density / 9 - 0.2, 0, 1) * Math.min(0.25 * density, 0.6);
        }
        const known = value[pixel] === value[pixel];
        const table = known ? colours : plain;
        const at = known ? 3 * (clamp((value[pixel] - low) * perValue + 0.5, 0, 255) | 0) : 0;
        // Far lines fade into the page. A little gloss, and light edges, keep dark colours from looking flat.
        const haze = depth ? 0.9 * ((depth.high - nearness[pixel]) / (depth.high - depth.low) || 0) ** 2 : 0;
        const gloss = isFlat ? 0 : 75 * Math.max(brightness - 0.68, 0);
        const added = (veil * (table[at + 1] < 90 ? 190 : 10) + gloss) * (1 - haze) + 245 * haze;
        brightness *= (1 - veil) * (1 - haze);
        data[4 * pixel] = table[at] * brightness + added;
        data[4 * pixel + 1] = table[at + 1] * brightness + added;
        data[4 * pixel + 2] = table[at + 2] * brightness + added;
        data[4 * pixel + 3] = 255;
      }
    this.canvas.getContext('2d').putImageData(this.image, 0, 0);
  }

  /** The nearest pixel within `reach` that shows a cell, or null. */
  pick(column, row, reach) {
    let best = null;
    for (let j = Math.max(row - reach, 0); j <= Math.min(row + reach, this.height - 1); ++j)
      for (let i = Math.max(column - reach, 0); i <= Math.min(column + reach, this.width - 1); ++i) {
        const pixel = j * this.width + i, distance = Math.hypot(i - column, j - row);
        if (this.cell[pixel] >= 0 && !(best?.distance <= distance))
          best = {distance, column: i, row: j, cell: this.cell[pixel], value: this.value[pixel]};
      }
    return best;
  }
}

/** The distance between parallel lines that would fill the lattice's box with the same total length. */
function lineSpacing({cells, connectivity, coordinates}) {
  const [x, y, z] = coordinates;
  let length = 0;
  for (let cell = 0; cell < cells; ++cell) {
    const a = connectivity[2 * cell], b = connectivity[2 * cell + 1];
    length += Math.hypot(x[a] - x[b], y[a] - y[b], z[a] - z[b]);
  }
  const sides = coordinates.map(extremesOf).map(({low, high}) => high - low).filter(side => side > 0);
  const volume = sides.reduce((product, side) => product * side, 1);
  return sides.length < 2 ? length : (volume / length) ** (1 / (sides.length - 1));
}
