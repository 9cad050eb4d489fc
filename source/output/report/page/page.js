// Puts the page together from the run's data.

function heading({title, status, solver, version, ranks, timings}) {
  const seconds = timings.total;
  const time = seconds < 120 ? withUnit(seconds, 's', 2) : seconds < 7200 ? withUnit(seconds / 60, 'min', 2)
                                                                          : withUnit(seconds / 3600, 'h', 2);
  const plural = ranks > 1 ? 's' : '';
  return element('header', {}, element('h1', {}, title), element('span', {className: 'status ' + status}, status),
                 element('p', {}, `Alveole ${version} · ${solver} · ${time} on ${ranks} rank${plural}`));
}

function remarks(report) {
  const remark = (kind, lead, text) => element('p', {className: 'remark ' + kind}, element('b', {}, lead + ': '), text);
  const all = report.remarks.map(({isWarning, text}) => isWarning ? remark('warning', 'Warning', text)
                                                                  : remark('note', 'Note', text));
  if (report.message) all.unshift(remark(report.status, capitalised(report.status), report.message));
  return all.length > 0 && box('remarks', ...all);
}

function keyFigures(figures) {
  const cards = figures.filter(figure => figure.key).map(({quantity, value}) => box(
    'card figure', element('span', {}, nameOf(quantity)),
    element('b', {}, formatNumber(value), quantity.unit && element('small', {}, quantity.unit)),
    quantity.description && element('code', {}, quantity.name)));
  const grid = box('figures', ...cards), rows = Math.ceil(cards.length / 6);
  grid.style.setProperty('--columns', Math.max(Math.ceil(cards.length / rows), 4));
  return cards.length > 0 && grid;
}

function table(headings, rows) {
  const classes = headings.map((_, i) => rows.some(row => typeof row[i] === 'number') ? 'number' : '');
  const line = (tag, cells) => element('tr', {}, ...cells.map((cell, i) =>
    element(tag, {className: classes[i]}, typeof cell === 'number' ? formatNumber(cell, 6) : cell)));
  return box('scroll', element('table', {}, element('thead', {}, line('th', headings)),
                               element('tbody', {}, ...rows.map(row => line('td', row)))));
}

function appendices({figures, timings, input}) {
  const folded = (title, open, content) =>
    element('details', {className: 'card', open}, element('summary', {}, title), content);
  const results = figures.map(({quantity, value}) => [quantity.name, value, quantity.unit, quantity.description]);
  const tasks = Object.entries(timings).sort((a, b) => b[1] - a[1]).map(([task, seconds]) =>
    [task, Number(seconds.toPrecision(3)), Math.round(100 * seconds / timings.total)]);
  return [results.length > 0 && folded(`All results (${results.length})`, results.length <= 16,
                                       table(['Name', 'Value', 'Unit', 'Meaning'], results)),
          folded('Timings', false, table(['Task', 'Wall time (s)', 'Share (%)'], tasks)),
          folded('Input', false, element('pre', {}, input))];
}

function footer({units, leftOut}) {
  const labels = units === 'none' ? 'The input names no units (parameter Units), so dimensions stand in their place.'
                                  : `The units are labels, from the parameter Units (${units}). Nothing is converted.`;
  return element('footer', {}, ...[...leftOut, labels].map(text => element('p', {}, text)));
}

async function showReport(report) {
  document.title = `${report.title} · Alveole`;
  const plots = report.charts.map(chart => new Plot(chart));
  const apart = new Set(plots);
  const scenes = report.scenes.filter(scene => scene.frames.length > 0).map(scene => {
    const followers = plots.filter(plot => plot.follows(scene));
    const companion = followers.find(plot => apart.delete(plot));
    return new SceneView(scene, report, followers, companion);
  });
  for (const scene of report.scenes.filter(one => one.frames.length === 0))
    report.leftOut.push(`There is no room on this page for a picture of ${scene.file}.`);
  const tables = report.tables.map(shown => element(
    'section', {className: 'card'}, element('h2', {}, shown.title), table(shown.columns.map(titleOf), shown.rows),
    caption(shown.caption)));
  const parts = [heading(report), remarks(report), keyFigures(report.figures), ...scenes.map(scene => scene.element),
                 apart.size > 0 && box('charts', ...[...apart].map(plot => plot.element)), ...tables,
                 ...appendices(report), footer(report)];
  document.querySelector('main').replaceChildren(...parts.filter(part => part));
  for (const plot of plots) plot.start();
  for (const scene of scenes) await scene.start();
  document.body.dataset.ready = 'true';
}

showReport(JSON.parse(document.getElementById('data').textContent));
