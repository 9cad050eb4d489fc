// Curves, drawn by Chart.js.

const PALETTE = ['#1f5fa8', '#d9601a', '#22915a', '#b8323f', '#7b55b3', '#178f9e', '#b08a0c', '#c4519b', '#59636e'];

Chart.defaults.font.family = FONT;
Chart.defaults.color = '#3d4854';
Chart.defaults.animation = false;

/** Curves whose labels differ only after a colon, as "RD: data" and "RD: fit" do, share a colour. */
function curveColours(curves) {
  const families = curves.map(curve => curve.label.split(':')[0]);
  const keys = curves.map((curve, i) => {
    const twin = curves.some((other, j) => j !== i && families[j] === families[i] && other.style === curve.style);
    return twin ? i : families[i];
  });
  const distinct = [...new Set(keys)];
  return keys.map(key => {
    const index = distinct.indexOf(key);
    return distinct.length <= PALETTE.length ? PALETTE[index]
                                             : cssColour(COLOUR_MAPS.Viridis, 0.92 * index / (distinct.length - 1));
  });
}

function dataset(chart, curve, colour) {
  const drawable = (value, logarithmic) => value !== null && (!logarithmic || value > 0);
  const marked = curve.style.includes('points') || curve.x.length === 1;
  return {
    label: curve.label,
    data: curve.x.map((x, i) => drawable(x, chart.logX) && drawable(curve.y[i], chart.logY) ? {x, y: curve.y[i]}
                                                                                            : {x: NaN, y: NaN}),
    showLine: curve.style !== 'points',
    borderColor: colour,
    backgroundColor: curve.style === 'points' ? colour + '30' : colour,
    borderWidth: curve.style === 'points' ? 1.2 : curve.style === 'dashed' ? 1.5 : 2,
    borderDash: curve.style === 'dashed' ? [6, 4] : [],
    borderJoinStyle: 'round',
    pointRadius: !marked ? 0 : curve.x.length > 150 ? 1.8 : curve.x.length > 15 ? 2.5 : 3.5,
    pointHoverRadius: 5,
    pointStyle: marked ? 'circle' : 'line',
  };
}

/** Ticks at 1, 2 and 5 times the powers of ten; fewer on a long axis, and more on a short one. */
function logarithmicTicks(scale) {
  const decades = Math.log10(scale.max / scale.min);
  const factors = decades > 3.5 ? [1] : decades > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  scale.ticks = [];
  if (!(decades > 0 && decades < Infinity)) return;
  if (decades < 0.5) {
    const step = roundDown((scale.max - scale.min) / 4);
    for (let k = Math.ceil(scale.min / step); k * step <= scale.max; ++k) scale.ticks.push({value: k * step});
    return;
  }
  for (let power = Math.floor(Math.log10(scale.min)); 10 ** power <= scale.max; power += Math.ceil(decades / 9))
    for (const value of factors.map(factor => Number(`${factor}e${power}`)))
      if (value >= scale.min && value <= scale.max) scale.ticks.push({value});
}

function axis(quantity, logarithmic, values, longestTitle) {
  const isWordy = titleOf(quantity).length > longestTitle;
  const {low, high} = extremesOf(values.filter(value => value > 0));
  const margin = Math.max((high / low) ** 0.05, 1.02);
  return {
    type: logarithmic ? 'logarithmic' : 'linear',
    title: {display: true, text: titleOf(isWordy ? {...quantity, description: ''} : quantity), font: {size: 13}},
    grid: {color: '#e9edf1', borderColor: '#9aa4b0'},
    ticks: {
      callback: value => formatNumber(value, 11),
      maxRotation: 0, maxTicksLimit: 12, includeBounds: false, autoSkipPadding: 12,
    },
    afterBuildTicks: logarithmic ? logarithmicTicks : undefined,
    ...(logarithmic && low <= high ? {min: low / margin, max: high * margin} : {}),
  };
}

class Plot {
  constructor(chart) {
    this.chart = chart;
    this.time = null;
    this.canvas = element('canvas', {role: 'img', ariaLabel: chart.title});
    this.element = element('section', {className: 'card chart'}, element('h2', {}, chart.title),
                           element('button', {onclick: () => download(this.canvas, chart.title)}, 'Save'),
                           box('plot', this.canvas), caption(chart.caption));
  }

  /** To call once the element is on the page. */
  start() {
    const {chart} = this;
    const colours = curveColours(chart.curves);
    const describe = item => [`${nameOf(chart.y)}: ${withUnit(item.parsed.y, chart.y.unit, 6)}`,
                              `${nameOf(chart.x)}: ${withUnit(item.parsed.x, chart.x.unit, 6)}`];
    this.drawn = new Chart(this.canvas, {
      type: 'scatter',
      data: {datasets: chart.curves.map((curve, i) => dataset(chart, curve, colours[i]))},
      plugins: [{afterDatasetsDraw: drawn => this.drawMarkers(drawn), resize: () => this.equaliseSoon()}],
      options: {
        maintainAspectRatio: false,
        interaction: {mode: 'nearest', intersect: false},
        scales: {
          x: axis(chart.x, chart.logX, chart.curves.flatMap(curve => curve.x), 70),
          y: axis(chart.y, chart.logY, chart.curves.flatMap(curve => curve.y), 40),
        },
        plugins: {
          legend: {
            display: chart.curves.length > 1,
            labels: {usePointStyle: true, boxHeight: 7, filter: item => item.text},
          },
          tooltip: {
            displayColors: false,
            filter: (item, index) => index === 0,
            callbacks: {title: items => items[0]?.dataset.label, label: describe},
          },
        },
      },
    });
    this.equalise();
  }

  equaliseSoon() {
    if (this.chart.equalScales) requestAnimationFrame(() => this.equalise());
  }

  /** Widens one axis until a unit is as long on both. Twice, for new tick labels move the frame. */
  equalise() {
    if (!this.chart.equalScales) return;
    const ranges = ['x', 'y'].map(name => extremesOf(this.chart.curves.flatMap(curve => curve[name])));
    for (let pass = 0; pass < 2; ++pass) {
      const lengths = [this.drawn.chartArea.width, this.drawn.chartArea.height];
      const perPixel = 1.08 * Math.max(...ranges.map(({low, high}, i) => (high - low) / lengths[i]));
      if (!(perPixel > 0 && perPixel < Infinity)) return;
      ranges.forEach(({low, high}, i) => Object.assign(this.drawn.options.scales['xy'[i]], {
        min: (low + high - perPixel * lengths[i]) / 2,
        max: (low + high + perPixel * lengths[i]) / 2,
      }));
      this.drawn.update();
    }
  }

  /** Whether the frames of a scene lie on one of the curves. */
  follows(scene) {
    return this.chart.curves.some(curve => {
      const {low, high} = extremesOf(curve.times);
      const slack = 0.05 * (high - low);
      return scene.frames.length > 1 &&
             scene.frames.slice(1).every(({time}) => time >= low - slack && time <= high + slack);
    });
  }

  mark(time) {
    this.time = time;
    this.drawn.draw();
  }

  drawMarkers(drawn) {
    this.chart.curves.forEach(({x, y, times}, index) => {
      if (this.time === null || times.length === 0 || !drawn.isDatasetVisible(index)) return;
      const found = times.findIndex(time => time >= this.time);
      const after = found < 0 ? times.length - 1 : found;
      const before = Math.max(after - 1, 0);
      const along = clamp((this.time - times[before]) / (times[after] - times[before]) || 0, 0, 1);
      const pixel = (name, values) =>
        drawn.scales[name].getPixelForValue(values[before] + along * (values[after] - values[before]));
      const strokeStyle = drawn.data.datasets[index].borderColor;
      Object.assign(drawn.ctx, {fillStyle: '#fde725', strokeStyle, lineWidth: 2.5});
      drawn.ctx.beginPath();
      drawn.ctx.arc(pixel('x', x), pixel('y', y), 6, 0, 2 * Math.PI);
      drawn.ctx.fill();
      drawn.ctx.stroke();
    });
  }
}
