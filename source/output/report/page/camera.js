// A parallel projection. The rows of `axes` point right, up and towards the viewer.

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const mix = (a, p, b, q) => a.map((_, i) => p * a[i] + q * b[i]);

const VIEWS = {
  x: [[0, 1, 0], [0, 0, 1], [1, 0, 0]],
  y: [[1, 0, 0], [0, 0, 1], [0, -1, 0]],
  z: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
};

class Camera {
  constructor(axes) {
    this.axes = axes;
    this.centre = [0, 0, 0];
    this.zoom = 1; // pixels per unit of length
  }

  /** Angles in radians, about the screen's vertical and then its horizontal. */
  turn(sideways, upwards) {
    const rotated = (a, b, angle) =>
      [mix(a, Math.cos(angle), b, Math.sin(angle)), mix(a, -Math.sin(angle), b, Math.cos(angle))];
    const [right, between] = rotated(this.axes[0], this.axes[2], sideways);
    const [towards, up] = rotated(between, this.axes[1], upwards);
    this.axes = [right, up, towards];
    return this;
  }

  /** Moves the body by so many pixels, right and down. */
  pan(dx, dy) {
    this.centre = mix(this.centre, 1, mix(this.axes[0], -dx, this.axes[1], dy), 1 / this.zoom);
  }

  /** The point (dx, dy) pixels from the middle stays where it is. */
  magnify(factor, dx = 0, dy = 0) {
    this.pan(-dx, -dy);
    this.zoom *= factor;
    this.pan(dx, dy);
  }

  /** Shows all of some sets of positions, or only the listed `points` of each, in so many pixels. */
  fit(positionSets, points, width, height) {
    const spans = this.axes.map(([a, b, c]) => extremesOf(positionSets.flatMap(([x, y, z]) => {
      const along = i => a * x[i] + b * y[i] + c * z[i];
      return Object.values(extremesOf(points ? Float64Array.from(points, along) : x.map((_, i) => along(i))));
    })));
    this.centre = spans.reduce((sum, {low, high}, i) => mix(sum, 1, this.axes[i], (low + high) / 2), [0, 0, 0]);
    const zoom = Math.min(width / (spans[0].high - spans[0].low), height / (spans[1].high - spans[1].low));
    this.zoom = zoom > 0 && zoom < Infinity ? zoom : 1;
    return this;
  }

  /** Pixel columns, rows and nearness, with the centre at (column, row) and `density` pixels to one of the page. */
  project([x, y, z], column, row, density) {
    const [cx, cy, cz] = this.centre;
    return this.axes.map(([a, b, c], axis) => {
      const factor = this.zoom * density * (axis === 1 ? -1 : 1), offset = [column, row, 0][axis] * density;
      const projected = new Float64Array(x.length);
      for (let i = 0; i < x.length; ++i)
        projected[i] = offset + factor * (a * (x[i] - cx) + b * (y[i] - cy) + c * (z[i] - cz));
      return projected;
    });
  }
}
