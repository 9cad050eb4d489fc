// One scene: its picture, and the controls around it.

function choice(className, options, onchange) {
  return element('select', {className, onchange}, ...options.map(([value, text]) => element('option', {value}, text)));
}

/** True scale if the displacements show by themselves; else one that makes them a twentieth of the body. */
function firstScale(scene, frames) {
  const ratio = frames.reach / frames.size;
  return scene.trueScale || !(ratio > 0) || (ratio > 0.015 && ratio < 0.2) ? 1 : roundDown(0.09 / ratio);
}

class SceneView {
  /** `plots` get a marker that follows the slider, and `companion` stands beside the picture. */
  constructor(scene, report, plots, companion) {
    Object.assign(this, {scene, report, plots, frames: new Frames(scene, report), playing: false});
    this.stage = box('stage', companion?.element);
    this.element = element('section', {className: 'card scene'},
                           element('h2', {}, scene.title || capitalised(scene.name)), this.lookControls(), this.stage,
                           this.stepControls(), caption(this.hint()));
  }

  lookControls() {
    const {frames, scene} = this, update = () => this.update(false);
    const labelled = (text, hidden, ...controls) => element('label', {hidden}, text, ...controls);
    const number = (className, ariaLabel, oninput) =>
      element('input', {type: 'number', step: 'any', className, ariaLabel, oninput});
    const describe = quantity => quantity.description ? `${quantity.name}: ${nameOf(quantity)}` : quantity.name;
    this.field = choice('field', frames.quantities.map(quantity => [quantity.name, describe(quantity)]), update);
    this.field.selectedIndex = Math.max(frames.quantities.findIndex(({name}) => name === scene.firstField), 0);
    this.range = choice('range', [['frame', 'this frame'], ['all', 'all frames'], ['fixed', 'fixed']], update);
    this.limits = [number('low', 'Lower limit', update), number('high', 'Upper limit', update)];
    this.colours = choice('colours', Object.keys(COLOUR_MAPS).map(name => [name, name]), update);
    this.scale = Object.assign(number('scale', 'Deformation scale', update), {value: firstScale(scene, frames)});
    this.meshLines = element('input', {type: 'checkbox', className: 'mesh', checked: true, onchange: update});
    const last = scene.frames.at(-1), plain = frames.quantities.length === 0;
    const hasEdges = this.report.meshes[last.mesh].cellSize > 2 && !last.simplified;
    return box('controls', labelled('Field', plain, this.field), labelled('Range', plain, this.range, ...this.limits),
               labelled('Colours', plain, this.colours), labelled('Deformation ×', !frames.moves, this.scale),
               labelled('', !hasEdges, this.meshLines, 'Mesh lines'));
  }

  stepControls() {
    const last = this.scene.frames.length - 1;
    // Numbered frames, such as modes, open at the first that moves. A history opens at its end, or halfway if that is
    // a heap.
    const isNumbered = this.plots.length === 0 && this.scene.frames.every(frame => Number.isInteger(frame.time));
    const firstMoved = this.scene.frames.findIndex(frame => frame.displacement.some(({low, high}) => low < high));
    const isHeap = this.scene.trueScale && this.frames.reach > 0.5 * this.frames.size;
    const value = isNumbered ? Math.max(firstMoved, 0) : isHeap ? last >> 1 : last;
    this.step = element('input', {type: 'range', className: 'step', ariaLabel: 'Step', min: 0, max: last, value,
                                  hidden: last === 0, oninput: () => this.update(true)});
    this.play = element('button', {className: 'play', hidden: last === 0, onclick: () => this.togglePlay()}, 'Play');
    this.label = element('output');
    return box('controls', this.play, this.step, this.label);
  }

  hint() {
    const {frames, recorded, file} = this.scene;
    const reductions = [frames.length < recorded && `${frames.length} of ${recorded} frames`,
                        frames.some(frame => frame.simplified) && 'a simplified mesh'].filter(text => text);
    return (this.frames.isFlat ? 'Drag to move' : 'Drag to turn, with Shift to move') + ', scroll to zoom. ' +
           (reductions.length ? `The picture shows ${reductions.join(' and ')}. ` : '') +
           `The full data are in ${file}, for ParaView.`;
  }

  async start() {
    const last = await this.frames.unpack(this.scene.frames.length - 1);
    this.picture = new Picture(this.scene.name, this.frames, last, this.report.lengthUnit);
    this.stage.prepend(this.picture.element);
    await this.update(false);
  }

  async colourRange(quantity, frame) {
    const fixed = this.range.value === 'fixed';
    for (const limit of this.limits) limit.hidden = !fixed;
    if (fixed) return {low: Number(this.limits[0].value), high: Number(this.limits[1].value)};
    const range = this.range.value === 'all' ? await this.frames.rangeOverAll(quantity.name)
                                             : frame.fields.get(quantity.name);
    if (!range || range.low === null || !(range.low <= range.high)) return null;
    [range.low, range.high].forEach((end, i) => { this.limits[i].value = Number(end.toPrecision(4)); });
    // A field that is uniform but for rounding gets one colour.
    const uniform = range.high - range.low < 1e-9 * Math.abs(range.high);
    return {low: range.low, high: uniform ? range.low : range.high};
  }

  /** Requests that come while a frame is being unpacked are merged into one. */
  async update(inMotion) {
    this.outdated = true;
    if (this.element.ariaBusy === 'true' || !this.picture) return;
    this.element.ariaBusy = 'true';
    while (this.outdated) {
      this.outdated = false;
      const index = Number(this.step.value), {time, label} = this.scene.frames[index];
      if (index !== this.index) [this.index, this.frame] = [index, await this.frames.unpack(index)];
      const quantity = this.frames.quantities[this.field.selectedIndex];
      this.picture.show({
        frame: this.frame, quantity, range: quantity && await this.colourRange(quantity, this.frame),
        scale: Number(this.scale.value), colours: COLOUR_MAPS[this.colours.value], meshLines: this.meshLines.checked,
      }, inMotion);
      this.label.textContent = label || `t = ${formatNumber(time)}`;
      for (const plot of this.plots) plot.mark(time);
    }
    this.element.ariaBusy = 'false';
  }

  async togglePlay() {
    const run = this.playing = this.playing ? null : {};
    const count = this.scene.frames.length;
    this.play.textContent = run ? 'Pause' : 'Play';
    while (run && this.playing === run) {
      const pause = new Promise(resolve => setTimeout(resolve, clamp(5000 / count, 40, 500)));
      this.step.value = (Number(this.step.value) + 1) % count;
      await this.update(true);
      await pause;
      if (this.playing === run && Number(this.step.value) === count - 1) this.togglePlay();
    }
  }
}
