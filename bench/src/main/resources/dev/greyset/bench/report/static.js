/** What Svg.java runs in Rhino, with ECharts and charts.js. */

// ECharts asks for a frame even though it draws at once.
function setTimeout() {}
function clearTimeout() {}

/** ECharts writes text into its SVG as it is. XML also forbids control characters. */
function escapeText(node) {
  if (node.text) {
    node.text = node.text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;')
      .replace(/[\x00-\x1f]/g, '?');
  }
  (node.children || []).forEach(escapeText);
  return node;
}

function staticSvg(json, caption) {
  const [width, footer] = [760, 22];
  const chart = JSON.parse(json);
  const { height, option } = drawings[chart.type](chart, width, false);
  [].concat(option.grid).forEach((grid) => { grid.bottom += footer; });
  option.title.left = 10;
  option.title = [option.title, {
    text: caption, left: 5, bottom: 0,
    textStyle: { fontSize: 12, fontWeight: 'normal', color: '#57606a', width: width - 20, overflow: 'truncate' },
  }];
  const instance = echarts.init(null, null, { renderer: 'svg', ssr: true, width, height: height + footer });
  instance.setOption(option);
  const painter = instance.getZr().painter;
  const render = painter.renderToVNode.bind(painter);
  painter.renderToVNode = (options) => escapeText(render(options));
  const svg = instance.renderToSVGString();
  instance.dispose();
  return svg;
}
