/** Lays out the sections (see Section.java). Text from the results only ever becomes text nodes. */
(() => {
  const SVG = 'http://www.w3.org/2000/svg';

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  /** Saves a chart as it stands, with its caption as the file's description. */
  function exportSvg(holder, name, caption) {
    const svg = holder.querySelector('svg').cloneNode(true);
    svg.removeAttribute('style');
    svg.setAttribute('viewBox', `0 0 ${svg.getAttribute('width')} ${svg.getAttribute('height')}`);
    svg.prepend(Object.assign(document.createElementNS(SVG, 'desc'), { textContent: caption }));
    // A file name may hold control characters, which XML forbids.
    const xml = new XMLSerializer().serializeToString(svg).replace(/[\0-\x08\v\f\x0e-\x1f]/g, '?');
    const href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(xml)}`;
    const download = `${name.toLowerCase().replace(/[^a-z0-9]+/g, '-').replace(/-$/, '')}.svg`;
    element('a', { href, download }).click();
  }

  function numberTable(chart) {
    const row = (cells, index) => element('tr', {},
      ...cells.map((cell) => element(index === 0 ? 'th' : 'td', {}, cell)));
    return element('table', {}, element('caption', {}, chart.title), ...drawings.numbers(chart).map(row));
  }

  /** Draws a view into a figure, and returns its ECharts instances. */
  function show(figure, section, view, allLines) {
    const small = view.charts.length > 1 && view.charts[0].type !== 'lines';
    const holders = view.charts.map(() => element('div', { role: 'img' }));
    const frames = view.charts.map((chart, i) => element('div',
      { className: small ? 'chart half' : 'chart' },
      holders[i],
      element('button', {
        onclick: () => exportSvg(holders[i], `${section.id} ${chart.title}`, view.caption),
      }, 'Export SVG')));
    const tables = view.charts.filter((chart) => chart.series).map(numberTable);
    figure.replaceChildren(
      element('div', { className: 'charts' }, ...frames),
      element('figcaption', {}, `${view.caption}.`),
      tables.length ? element('details', {}, element('summary', {}, 'The numbers'), ...tables) : '');
    return view.charts.map((chart, i) => {
      const width = Math.max(400, holders[i].clientWidth);
      const { height, option } = drawings[chart.type](chart, width, allLines);
      holders[i].setAttribute('aria-label', `${chart.title}: ${view.caption}`);
      const instance = echarts.init(holders[i], null, { renderer: 'svg', width, height });
      instance.setOption(option);
      return instance;
    });
  }

  /** Adds a section to the page, and returns a function that draws it afresh. */
  function addSection(parent, section) {
    const figure = element('figure', {});
    const choice = element('select', {}, ...section.views.map((view) => new Option(view.label)));
    choice.selectedIndex = section.initial;
    const all = element('input', { type: 'checkbox' });
    const allText = element('span', {});
    const allLabel = element('label', {}, all, allText);
    const menu = element('label', { hidden: section.views.length === 1 },
      element('span', {}, `Show one of ${section.views.length}`), choice);
    parent.append(element('h3', {}, section.title), element('p', {}, section.text),
      element('div', { className: 'controls' }, menu, allLabel), figure);
    let instances = [];
    function draw() {
      const view = section.views[choice.selectedIndex];
      const withheld = drawings.withheld(view.charts[0]);
      allLabel.hidden = withheld === 0;
      allText.textContent = `Show ${withheld} more ${withheld === 1 ? 'line' : 'lines'}`;
      instances.forEach((instance) => instance.dispose());
      instances = show(figure, section, view, all.checked);
    }
    choice.onchange = all.onchange = draw;
    return draw;
  }

  /** Adds a study's sections, and returns a function that draws them unless they are folded away. */
  function addPart(parent, { title, folded, sections }) {
    const part = folded
      ? element('details', { className: 'more' }, element('summary', {}, title))
      : element('section', {}, title ? element('h2', {}, title) : '');
    parent.append(part);
    const draws = sections.map((section) => addSection(part, section));
    part.ontoggle = () => (!folded || part.open) && draws.forEach((draw) => draw());
    return part.ontoggle;
  }

  const figures = document.getElementById('figures');
  const redraws = JSON.parse(document.getElementById('data').textContent)
    .map((part) => addPart(figures, part));

  let drawnWidth = -1;
  function drawAll() {
    if (figures.clientWidth !== drawnWidth) {
      drawnWidth = figures.clientWidth;
      redraws.forEach((redraw) => redraw());
    }
  }
  drawAll();
  let pending;
  addEventListener('resize', () => {
    clearTimeout(pending);
    pending = setTimeout(drawAll, 200);
  });
})();
