'use strict';

/**
 * Turns a Chart (see Chart.java) into an ECharts option. Each function of `drawings` returns
 * {height, option}. Nothing is computed here but positions.
 *
 * Rhino runs this too (see Svg.java). It has no DOM, no Intl and no spread in calls, and does not
 * renew a const in a loop.
 */
const drawings = (() => {
  // Okabe and Ito's palette without its yellow, and two from Paul Tol's. Nine colours and ten
  // markers have no common factor, so 90 kinds get a pair of their own.
  const COLOURS = [
    '#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#222222', '#882255', '#888888',
  ];
  const MARKERS = [
    'circle', 'rect', 'triangle', 'diamond',
    'path://M0 0H10L5 10Z',
    'path://M3.5 0h3v3.5H10v3H6.5V10h-3V6.5H0v-3h3.5Z',
    'path://M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z',
    'path://M5 0L6.4 3.5H10L7.2 6L8.2 10L5 7.6L1.8 10L2.8 6L0 3.5H3.6Z',
    'path://M0 0L10 5L0 10Z',
    'path://M0 0H10L6 5L10 10H0L4 5Z',
  ];
  const DASHES = ['solid', [7, 4], [2, 3], [9, 3, 2, 3], [14, 4]];
  // Grey for an empty deque, then steps of viridis from light to dark.
  const SHADES = ['#dfe3e8', '#bddf26', '#44bf70', '#21918c', '#355f8d', '#440154'];
  const FONT = 'Helvetica, Arial, Liberation Sans, sans-serif';
  const INK = '#1b1f23';
  const FAINT = '#57606a';
  const MOST_LINES = 4;
  const VERDICTS = { faster: '#00694d', slower: '#b34700', same: INK };

  const colourOf = (series) => COLOURS[series.kind % COLOURS.length];
  const markerOf = (series) => MARKERS[series.kind % MARKERS.length];

  const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
  const greatest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

  const number = (value) => (value >= 100
    ? String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',')
    : String(Number(value.toPrecision(3))));

  function compact(value) {
    const unit = Math.min(4, Math.max(0, Math.floor(Math.log10(value) / 3)));
    return Number((value / 1000 ** unit).toPrecision(4)) + ['', 'K', 'M', 'G', 'T'][unit];
  }

  function bytes(value) {
    const unit = Math.min(4, Math.max(0, Math.floor(Math.log2(value) / 10)));
    return `${number(value / 1024 ** unit)} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][unit]}`;
  }

  function logarithmic(label) {
    return {
      place: Math.log2,
      tick: (at) => label(2 ** at),
      text: label,
      range(values) {
        const min = Math.floor(least(values));
        const span = Math.max(1, Math.ceil(greatest(values)) - min);
        const interval = Math.ceil(span / 10);
        return { min, max: min + interval * Math.ceil(span / interval), interval };
      },
    };
  }

  // Every axis is linear to ECharts: `place` maps a value onto it and `tick` labels a place.
  const SCALES = {
    LINEAR: { place: (v) => v, tick: compact, text: number, range: () => ({ min: 0 }) },
    PERCENT: {
      place: (v) => v, tick: number, text: (v) => `${number(v)}%`,
      range: () => ({ min: 0, max: 100, interval: 20 }),
    },
    DOUBLING: logarithmic(number),
    BYTES: logarithmic(bytes),
    COUNT: {
      place: (v) => (v < 1 ? v : 1 + Math.log10(v)),
      tick: (at) => compact(at === 0 ? 0 : 10 ** (at - 1)),
      text: number,
      range: (values) => ({ min: 0, max: Math.ceil(Math.max(2, greatest(values))), interval: 1 }),
    },
  };

  function valueAxis(axis, values, nameGap) {
    const scale = SCALES[axis.scale];
    return {
      type: 'value',
      name: axis.name,
      nameLocation: 'middle',
      nameGap,
      nameTextStyle: { color: INK, fontSize: 13 },
      axisLine: { show: true, onZero: false, lineStyle: { color: FAINT } },
      axisTick: { show: true },
      axisLabel: { color: INK, formatter: scale.tick, hideOverlap: true, margin: 11 },
      splitLine: { lineStyle: { color: '#e8ebee' } },
      ...scale.range((values.length ? values : [1]).map(scale.place)),
    };
  }

  function base(chart, grid) {
    return {
      animation: false,
      backgroundColor: '#fff',
      textStyle: { fontFamily: FONT },
      title: { text: chart.title, padding: [5, 0], textStyle: { fontSize: 14, color: INK } },
      grid: { top: 42, bottom: 48, ...grid },
      // A text node, since ECharts would read a string as HTML.
      tooltip: {
        confine: true,
        formatter: ({ data }) => Object.assign(document.createElement('span'),
          { textContent: data.tip ?? '' }),
      },
    };
  }

  const widest = (texts) => Math.ceil(greatest(
    texts.map((text) => echarts.format.getTextRect(text, `12px ${FONT}`).width).concat(0)));

  /** Labels down one side of a chart that has a row for each. */
  const categories = (data, room, color) => ({
    type: 'category', data, inverse: true,
    axisTick: { show: false }, axisLine: { show: false },
    axisLabel: { color, interval: 0, width: room, overflow: 'truncate', margin: 12 },
  });

  const present = (series) => series.points.filter((point) => point.y !== null);
  const extremes = (chart) => chart.series.flatMap(present).flatMap((p) => [p.low, p.high]);

  const range = (text, point) => (point.low < point.high ? `${text(point.low)} to ${text(point.high)}` : '');

  function tip(chart, series, point) {
    const { text } = SCALES[chart.y.scale];
    const at = chart.x ? ` at ${SCALES[chart.x.scale].text(point.x)}` : '';
    const note = point.note ? `; ${point.note}` : '';
    const spread = point.low < point.high ? ` (${range(text, point)})` : '';
    return `${series.name}${at}: ${text(point.y)}${spread}${note}`;
  }

  /** Lines with a cap at each end. Each datum is [x1, y1, x2, y2]. */
  function whiskers(name, colour, data) {
    return {
      type: 'custom', name, data, silent: true, z: 3,
      encode: { x: [0, 2], y: [1, 3] },
      renderItem(_, api) {
        const [x1, y1] = api.coord([api.value(0), api.value(1)]);
        const [x2, y2] = api.coord([api.value(2), api.value(3)]);
        const [dx, dy] = y1 === y2 ? [0, 4] : [3, 0];
        const line = (a, b, c, d) => (
          { type: 'line', shape: { x1: a, y1: b, x2: c, y2: d }, style: { stroke: colour } });
        return {
          type: 'group',
          children: [
            line(x1, y1, x2, y2),
            line(x1 - dx, y1 - dy, x1 + dx, y1 + dy),
            line(x2 - dx, y2 - dy, x2 + dx, y2 + dy),
          ],
        };
      },
    };
  }

  function bars(chart, width) {
    const { place, text } = SCALES[chart.y.scale];
    const rows = chart.series.map((series, row) => ({ series, row, point: series.points[0] }));
    const drawn = rows.filter(({ point }) => point.y !== null);
    const labels = rows.map(({ point }) => {
      if (point.y === null) return point.note;
      return text(point.y) + (point.note ? ` (${point.note})` : '');
    });
    const names = chart.series.map((series) => series.name);
    const nameWidth = Math.min(widest(names) + 2, width * 0.42);
    const labelWidth = Math.min(widest(labels) + 2, width * 0.28);
    return {
      height: 90 + 26 * rows.length,
      option: {
        ...base(chart, { top: 34, left: nameWidth + 14, right: Math.max(labelWidth + 14, 28) }),
        xAxis: { ...valueAxis(chart.y, extremes(chart), 30), splitNumber: width < 600 ? 3 : 6 },
        yAxis: [categories(names, nameWidth, INK), categories(labels, labelWidth, FAINT)],
        series: [
          {
            type: 'bar', barWidth: 15,
            data: drawn.map(({ series, row, point }) => ({
              value: [place(point.y), row],
              itemStyle: { color: colourOf(series), opacity: 0.72 },
              tip: tip(chart, series, point),
            })),
          },
          whiskers('', INK, drawn.filter(({ point }) => point.low < point.high)
            .map(({ row, point }) => [place(point.low), row, place(point.high), row])),
        ],
      },
    };
  }

  /** The ends of a forest's axis: round ratios that hold every point, and the narrower intervals. */
  function ratioTicks(points) {
    const reach = (ratios) => greatest(ratios.map((ratio) => Math.abs(Math.log(ratio))).concat(0));
    const values = points.map((point) => point.y);
    const limits = points.flatMap((point) => [point.low, point.high]);
    const far = Math.max(reach(values), Math.min(reach(limits), Math.max(Math.log(3), 1.3 * reach(values))));
    const ladder = far < Math.log(1.25) ? [0.8, 0.9, 1, 1.1, 1.25]
      : far < Math.log(2) ? [0.5, 0.67, 0.8, 1, 1.25, 1.5, 2]
        : [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((n) => 2 ** (n * Math.ceil(far / Math.log(16))));
    const clipped = limits.map((ratio) => Math.min(Math.exp(far), Math.max(Math.exp(-far), ratio)));
    const from = greatest(ladder.filter((tick) => tick < 1 && tick <= least(clipped)).concat(ladder[0]));
    const to = least(ladder.filter((tick) => tick > 1 && tick >= greatest(clipped)).concat(ladder.slice(-1)));
    return ladder.filter((tick) => tick >= from && tick <= to);
  }

  function forest(chart, width) {
    const rows = chart.entries.map((entry, row) => ({ entry, row, point: entry.ratio }));
    const drawn = rows.filter(({ point }) => point.y !== null);
    const ticks = ratioTicks(drawn.map(({ point }) => point));
    const [min, max] = [Math.log(ticks[0]), Math.log(ticks[ticks.length - 1])];
    const within = (ratio) => Math.min(max, Math.max(min, Math.log(ratio)));
    const controls = chart.entries.filter((entry) => entry.control).length;
    const names = chart.entries.map((entry) => entry.name + (entry.control ? ' (control)' : ''));
    const notes = rows.map(({ point }) => point.note);
    const nameWidth = Math.min(widest(names) + 2, width * 0.3);
    const noteWidth = Math.min(widest(notes) + 2, width * 0.35);
    const colour = (entry) => (entry.control ? FAINT : colourOf(entry));
    const arrows = (limit, symbolRotate) => drawn
      .filter(({ point }) => within(point[limit]) !== Math.log(point[limit]))
      .map(({ entry, row, point }) => ({
        value: [within(point[limit]), row], symbol: 'triangle', symbolRotate, symbolSize: 9,
        itemStyle: { color: colour(entry) }, tip: `${entry.name}: the interval goes on`,
      }));
    return {
      height: 88 + 26 * rows.length,
      option: {
        ...base(chart, { top: 36, left: nameWidth + 20, right: noteWidth + 20 }),
        xAxis: {
          ...valueAxis({ name: 'Ratio (log scale)', scale: 'LINEAR' }, [], 30), min, max,
          axisLabel: { show: false }, axisTick: { show: false }, splitLine: { show: false },
        },
        yAxis: [
          categories(names, nameWidth, INK),
          categories(notes, noteWidth, (_, row) => VERDICTS[chart.entries[row].verdict] ?? FAINT),
        ],
        series: [
          {
            type: 'scatter', z: 5, clip: false, symbolSize: 10, itemStyle: { opacity: 1 },
            data: drawn.map(({ entry, row, point }) => ({
              value: [Math.log(point.y), row], symbol: entry.control ? 'emptyCircle' : 'circle',
              itemStyle: { color: colour(entry) }, tip: `${entry.name}: ${point.note}`,
            })).concat(arrows('low', 90), arrows('high', -90)),
          },
          {
            type: 'custom', silent: true, z: 1, data: [[0, 0]],
            renderItem: (params, api) => forestGround(params.coordSys,
              (ratio) => api.coord([Math.log(ratio), 0])[0], ticks, chart, controls),
          },
          ...drawn.map(({ entry, row, point }) => ({
            type: 'line', symbol: 'none', silent: true, lineStyle: { color: colour(entry), width: 2 },
            data: [[within(point.low), row], [within(point.high), row]],
          })),
        ],
      },
    };
  }

  /** The band, the ticks, and a rule under the controls. ECharts 5.3 cannot place ticks at will. */
  function forestGround({ x, y, width, height }, across, ticks, chart, controls) {
    const line = (x1, y1, x2, y2, style) => ({ type: 'line', shape: { x1, y1, x2, y2 }, style });
    const [from, to] = [across(1 - chart.margin), across(1 + chart.margin)];
    const rule = y + height * controls / chart.entries.length;
    return {
      type: 'group',
      children: [
        { type: 'rect', shape: { x: from, y, width: to - from, height }, style: { fill: '#e3ebf3' } },
        ...ticks.flatMap((tick) => [
          line(across(tick), y, across(tick), y + height + 4, { stroke: tick === 1 ? INK : '#e8ebee' }),
          {
            type: 'text', x: across(tick), y: y + height + 9,
            style: { text: number(tick), align: 'center', fill: INK, font: `12px ${FONT}` },
          },
        ]),
        ...(controls ? [line(0, rule, x + width, rule, { stroke: FAINT, lineDash: [3, 3] })] : []),
      ],
    };
  }

  function sideLegend(names, width) {
    // A saved file may be shown in a wider font than it was measured in.
    const room = Math.min(1.2 * widest(names) + 2, width * 0.3);
    return {
      room: room + 62,
      legend: {
        data: names, orient: 'vertical', left: width - room - 46, top: 38,
        itemWidth: 32, itemHeight: 11, itemGap: 9,
        textStyle: { color: INK, width: room, overflow: 'truncate' },
      },
    };
  }

  /** Ticks at whole numbers or round ones, ending where the lines do or just after. */
  function sweptAxis(axis, xs) {
    const made = { ...valueAxis(axis, xs, 32), splitLine: { show: false } };
    if (axis.scale !== 'LINEAR') return made;
    const most = greatest(xs);
    if (most <= 16) return { ...made, min: Math.min(least(xs), most - 1), max: most, interval: 1 };
    const decade = 10 ** Math.floor(Math.log10(most / 8));
    const interval = [1, 2, 5, 10].map((n) => n * decade).find((n) => most / n <= 8);
    return { ...made, max: interval * Math.ceil(most / interval), interval };
  }

  /** How many of a chart's lines wait for the reader to ask. */
  const withheld = (chart) => (chart.type === 'lines' ? Math.max(0, chart.series.length - MOST_LINES) : 0);

  function lines(whole, width, all) {
    const chart = all ? whole : { ...whole, series: whole.series.slice(0, MOST_LINES) };
    const [across, up] = [SCALES[chart.x.scale].place, SCALES[chart.y.scale].place];
    const ticks = sweptAxis(chart.x, chart.series.flatMap((s) => s.points.map((point) => point.x)));
    const { room, legend } = sideLegend(chart.series.map((series) => series.name), width);
    // The lines get a grid that is wider than that of the ticks, to hold the nudged points.
    const [left, margin] = [chart.y.scale === 'BYTES' ? 88 : 68, 30];
    const perPixel = (ticks.max - ticks.min) / (width - room - left - 2 * margin);
    const whiskered = chart.series.flatMap(present).some((point) => point.low < point.high);
    const nudge = perPixel * Math.min(whiskered ? 6 : 2, 48 / chart.series.length);
    const option = base(chart, { left, right: room });
    return {
      height: Math.max(330, 60 + 21 * chart.series.length),
      option: {
        ...option,
        legend,
        grid: [option.grid, { ...option.grid, left: left + margin, right: room + margin }],
        xAxis: [
          {
            min: ticks.min - margin * perPixel, max: ticks.max + margin * perPixel, type: 'value',
            axisLine: ticks.axisLine,
            axisTick: { show: false }, axisLabel: { show: false }, splitLine: { show: false },
          },
          { ...ticks, gridIndex: 1 },
        ],
        yAxis: [valueAxis(chart.y, extremes(chart), left - 18), { gridIndex: 1, show: false }],
        series: chart.series.flatMap((series, index) => {
          const at = (point) => across(point.x) + nudge * (index - (chart.series.length - 1) / 2);
          return [
            {
              type: 'line', name: series.name, clip: false, z: 4,
              symbol: markerOf(series), symbolSize: 9,
              itemStyle: { color: colourOf(series) },
              lineStyle: { width: 1.6, type: DASHES[series.policy % DASHES.length] },
              data: series.points.map((point) => (point.y === null
                ? { value: [at(point), null] }
                : { value: [at(point), up(point.y)], tip: tip(chart, series, point) })),
            },
            whiskers(series.name, colourOf(series), present(series)
              .filter((point) => point.low < point.high)
              .map((point) => [at(point), up(point.low), at(point), up(point.high)])),
          ];
        }),
      },
    };
  }

  function depthLines(chart) {
    return {
      ...base(chart, { top: 56, left: 62, right: 24 }),
      legend: { top: 27, left: 56, itemHeight: 8, textStyle: { color: INK } },
      yAxis: {
        ...valueAxis({ name: 'Deque length (entries)', scale: 'LINEAR' }, [], 46),
        minInterval: 1,
      },
      series: [
        ...chart.workers.map((depths, worker) => ({
          type: 'line', name: `worker ${worker}`, silent: true,
          symbol: MARKERS[worker], symbolSize: 3,
          itemStyle: { color: COLOURS[worker] },
          lineStyle: { width: 1.3 },
          data: depths.map((depth, i) => [i * chart.step, depth < 0 ? null : depth]),
        })),
        // Unseen, this gives the charts of a view the same scale.
        { type: 'scatter', symbol: 'none', data: [[0, chart.deepest]] },
      ],
    };
  }

  /** Classes of depth that grow by a constant factor, since one deque often dwarfs the rest. */
  function depthClasses(deepest) {
    const factor = [2, 4, 10, 100].find((n) => n ** (SHADES.length - 1) > deepest) ?? 1e4;
    const classes = [{ value: 0, label: 'empty', color: SHADES[0] }];
    for (let least = 1; least <= deepest; least *= factor) {
      classes.push({
        gte: least, lt: least * factor, label: `≥ ${compact(least)}`, color: SHADES[classes.length],
      });
    }
    return classes;
  }

  function depthMap(chart) {
    const count = chart.workers.length;
    return {
      ...base(chart, { left: 52, right: 84 }),
      yAxis: {
        ...valueAxis({ name: 'Worker', scale: 'LINEAR' }, [], 36),
        max: count, interval: 2 ** Math.max(0, Math.ceil(Math.log2(count / 8))), inverse: true,
        splitLine: { show: false },
      },
      visualMap: {
        type: 'piecewise', pieces: depthClasses(chart.deepest), dimension: 2,
        right: 0, top: 36, text: ['Entries', ''], showLabel: true, align: 'left',
        itemWidth: 12, itemHeight: 12, itemGap: 6, itemSymbol: 'rect',
        hoverLink: false, selectedMode: false, textStyle: { color: INK },
      },
      series: [{
        type: 'custom', silent: true, progressive: 0,
        data: chart.workers.flatMap((depths, worker) => depths
          .map((depth, i) => [i * chart.step, worker, depth]).filter((cell) => cell[2] >= 0)),
        renderItem(_, api) {
          const [x, y] = api.coord([api.value(0), api.value(1)]);
          const [width, height] = api.size([chart.step, 1]);
          return {
            type: 'rect',
            // The overlap hides the seams that smoothing would leave between cells.
            shape: { x, y, width: width + 0.5, height: height + 0.5 },
            style: { fill: api.visual('color') },
          };
        },
      }],
    };
  }

  function depths(chart) {
    const end = chart.step * chart.workers[0].length;
    const xAxis = valueAxis({ name: chart.time, scale: 'LINEAR' }, [], 30);
    Object.assign(xAxis, { max: end, splitNumber: 4, splitLine: { show: false } });
    xAxis.axisLabel.showMaxLabel = false;
    const body = chart.workers.length <= MOST_LINES ? depthLines(chart) : depthMap(chart);
    return { height: 270, option: { ...body, xAxis } };
  }

  /** The plotted numbers as rows of text, headings first. */
  function numbers(chart) {
    const { text } = SCALES[chart.y.scale];
    const withX = (x, cells) => (chart.x ? [cells[0], x(), ...cells.slice(1)] : cells);
    return [
      withX(() => chart.x.name, ['Kind', chart.y.name, 'Interval', 'Note'])
        .map((heading) => heading.replace(/, log scale| \(log scale\)/, '')),
      ...chart.series.flatMap((series) => series.points.map((point) => withX(
        () => SCALES[chart.x.scale].text(point.x),
        point.y === null
          ? [series.name, '', '', point.note]
          : [series.name, text(point.y), range(text, point), point.note]))),
    ];
  }

  return { bars, forest, lines, depths, numbers, withheld };
})();
