// The canvas of a scene: draws one frame, and answers the mouse.

class Picture {
  /** `last` is the scene's last frame, by which the view is chosen. */
  constructor(name, frames, last, lengthUnit) {
    Object.assign(this, {frames, last, lengthUnit, raster: new Raster(), overview: new Raster(), drawTime: 0});
    this.detail = finePoints(last.mesh, frames.size);
    this.camera = new Camera(this.firstAxes());
    this.canvas = element('canvas', {role: 'img', ariaLabel: name});
    this.hover = element('div', {className: 'hover', hidden: true});
    const button = (text, title, onclick) => element('button', {title, onclick}, text);
    const views = frames.isFlat ? [] : Object.keys(VIEWS).map(axis => button(axis, 'Look along ' + axis, () => {
      this.camera.axes = VIEWS[axis];
      this.fit(null);
    }));
    const tools = box('tools', button('Whole', 'Show the whole body', () => this.fit(null)),
                      this.detail && button('Detail', 'Show where the mesh is finest', () => this.fit(this.detail)),
                      button('+', 'Zoom in', () => this.move(camera => camera.magnify(1.5))),
                      button('−', 'Zoom out', () => this.move(camera => camera.magnify(1 / 1.5))), ...views,
                      button('Save', 'Save the picture as PNG', () => download(this.canvas, name)));
    this.element = box('picture', this.canvas, tools, this.hover);
    this.listen();
  }

  /** A plate is seen nearly from the front with y up, and any other solid from above with z up. */
  firstAxes() {
    if (this.frames.isFlat) return VIEWS.z;
    const {low, high} = extremesOf(this.last.mesh.coordinates[2]);
    const isPlate = high - low < 0.25 * this.frames.size;
    return new Camera(isPlate ? VIEWS.z : VIEWS.y).turn(isPlate ? 0.45 : -0.5, isPlate ? 0.5 : 0.38).axes;
  }

  /** `look` has: frame, scale, quantity, range, colours and meshLines. */
  show(look, inMotion) {
    const isFirst = !this.look;
    if (look.frame !== this.look?.frame || look.scale !== this.look.scale)
      this.positions = deformed(look.frame, look.scale);
    this.look = look;
    if (!isFirst) return this.draw(inMotion);
    this.fit(this.detail);
    new ResizeObserver(() => this.canvas.clientWidth !== this.drawnWidth && this.fit(this.fitted)).observe(this.canvas);
  }

  get width() { return this.canvas.clientWidth - (this.frames.quantities.length ? COLOUR_BAR_WIDTH : 0); }
  get height() { return this.canvas.clientHeight; }

  fit(points) {
    const last = deformed(this.last, this.look.scale);
    this.fitted = points;
    const shapes = points ? [last] : [this.last.mesh.coordinates, last, this.positions];
    this.camera.fit(shapes, points, this.width - 70, this.height - 96);
    if (points) this.camera.zoom = Math.min(this.camera.zoom, 8 * this.width / this.frames.size); // with some room
    this.draw(false);
  }

  move(change) {
    change(this.camera);
    this.hover.hidden = true;
    this.request ??= requestAnimationFrame(() => {
      this.request = null;
      this.draw(true);
    });
  }

  /** Oversampled for smooth edges, except while a heavy picture moves. */
  draw(inMotion) {
    const {width, height, canvas, camera} = this, {frame, quantity, range, colours} = this.look;
    if (width < 20) return;
    const started = performance.now(), hurried = inMotion && this.drawTime > 45;
    const sharpness = Math.min(window.devicePixelRatio, 3);
    this.density = hurried ? 1 : Math.max(2, sharpness);
    this.render(this.raster, camera, width, height, this.look.meshLines && !frame.simplified);

    this.drawnWidth = canvas.clientWidth;
    Object.assign(canvas, {width: Math.round(canvas.clientWidth * sharpness), height: Math.round(height * sharpness)});
    const context = canvas.getContext('2d');
    context.scale(sharpness, sharpness);
    context.fillStyle = '#fff';
    context.fillRect(0, 0, canvas.clientWidth, height);
    context.drawImage(this.raster.canvas, 0, 0, width, height);
    if (range && range.low <= range.high) drawColourBar(context, width, height, range, colours, titleOf(quantity));
    const inset = this.frames.isFlat ? 14 : 42;
    drawTriad(context, camera.axes, this.frames.isFlat, inset, height - inset);
    drawScaleBar(context, camera.zoom, this.lengthUnit, width - 16, height - 14);
    if (this.frames.isFlat) this.drawOverview(context);

    clearTimeout(this.refinement);
    if (hurried) this.refinement = setTimeout(() => this.draw(false), 250);
    else this.drawTime = performance.now() - started;
  }

  render(raster, camera, width, height, meshLines) {
    const {density} = this, {frame, quantity, range, colours} = this.look;
    raster.clear(Math.round(width * density), Math.round(height * density));
    raster.screen = camera.project(this.positions, width / 2, height / 2, density);
    raster.draw(frame.mesh, raster.screen, {
      field: frame.fields.get(quantity?.name), range, colours, meshLines, density, isFlat: this.frames.isFlat,
      zoom: camera.zoom,
    });
  }

  /** When zoomed in: the whole body in a corner, with a frame around what is shown. */
  drawOverview(context) {
    const size = 104, left = this.width - size - 8, top = 8;
    if (this.camera.zoom * this.frames.size < 1.6 * this.width) return;
    const whole = new Camera(VIEWS.z).fit([this.positions], null, size - 12, size - 12);
    this.render(this.overview, whole, size, size, false);
    context.fillStyle = '#fff';
    context.fillRect(left, top, size, size);
    context.drawImage(this.overview.canvas, left, top, size, size);
    context.strokeStyle = '#9aa4b0';
    context.strokeRect(left + 0.5, top + 0.5, size, size);
    const [[x], [y]] = whole.project(this.camera.centre.map(value => [value]), size / 2, size / 2, 1);
    const ratio = whole.zoom / this.camera.zoom / 2;
    const [x0, x1] = [-1, 1].map(side => clamp(x + side * ratio * this.width, 1, size - 1));
    const [y0, y1] = [-1, 1].map(side => clamp(y + side * ratio * this.height, 1, size - 1));
    Object.assign(context, {strokeStyle: '#ff5a36', lineWidth: 1.5});
    context.strokeRect(left + x0, top + y0, x1 - x0, y1 - y0);
  }

  listen() {
    const {canvas} = this;
    let held = null;
    canvas.onpointerdown = event => {
      held = event;
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointerup = canvas.onpointercancel = () => { held = null; };
    canvas.onpointerleave = () => { this.hover.hidden = true; };
    canvas.oncontextmenu = event => this.frames.isFlat || event.preventDefault();
    canvas.ondblclick = () => this.fit(null);
    canvas.onpointermove = event => {
      if (!held) return this.describe(event.offsetX, event.offsetY);
      const dx = event.clientX - held.clientX, dy = event.clientY - held.clientY;
      const pans = this.frames.isFlat || event.shiftKey || event.buttons > 1;
      held = event;
      this.move(camera => pans ? camera.pan(dx, dy) : camera.turn(dx / 150, dy / 150));
    };
    canvas.addEventListener('wheel', event => {
      event.preventDefault();
      const factor = Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -200, 200) / 500);
      this.move(camera => camera.magnify(factor, event.offsetX - this.width / 2, event.offsetY - this.height / 2));
    }, {passive: false});
  }

  /** The value under the mouse. Close to a point of the mesh it is that point's, with its undeformed position. */
  describe(x, y) {
    if (!this.look) return;
    const {density, raster} = this, {frame: {mesh, fields}, quantity} = this.look;
    const hit = raster.pick(Math.round(x * density), Math.round(y * density), Math.round(5 * density));
    this.hover.hidden = !hit;
    if (!hit) return;
    const distance = point => Math.hypot(raster.screen[0][point] - hit.column, raster.screen[1][point] - hit.row);
    const point = mesh.connectivity.subarray(hit.cell * mesh.cellSize, (hit.cell + 1) * mesh.cellSize)
                      .reduce((best, other) => distance(other) < distance(best) ? other : best);
    const field = fields.get(quantity?.name), snaps = distance(point) < 4 * density;
    const value = snaps && field && !field.onCells ? field.values[point] : hit.value;
    const resolution = roundDown(this.frames.size * 1e-4);
    const position = mesh.coordinates.slice(0, this.frames.isFlat ? 2 : 3)
                         .map(values => formatNumber(Math.round(values[point] / resolution) * resolution));
    this.hover.textContent = (Number.isNaN(value) ? '' : `${quantity.name} = ${withUnit(value, quantity.unit, 4)}\n`) +
                             `${snaps ? 'at' : 'near'} (${position.join(', ')})`;
    const left = x > this.width / 2 ? x - 14 - this.hover.offsetWidth : x + 14;
    Object.assign(this.hover.style, {left: `${left}px`, top: `${y + 14}px`});
  }
}
