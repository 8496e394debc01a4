// Runs before the page's own scripts: collects errors, then uses every control as a reader would,
// and replaces the page with a JSON account of what it saw.
const seen = { errors: [], charts: [], texts: [], tips: [], mostLinesUnasked: 0, mostLines: 0, exports: 0, injected: 0 };
addEventListener('error', (event) => seen.errors.push(event.message));
addEventListener('securitypolicyviolation', (event) => seen.errors.push(`fetch ${event.blockedURI}`));
console.error = console.warn = (...words) => seen.errors.push(words.join(' '));

HTMLAnchorElement.prototype.click = function save() {
  const xml = decodeURIComponent(this.href.slice(this.href.indexOf(',') + 1));
  const file = new DOMParser().parseFromString(xml, 'image/svg+xml');
  if (file.querySelector('parsererror') || !file.querySelector('path') || /NaN/.test(xml)) {
    seen.errors.push(`${this.download} is not a sound SVG file`);
  }
  seen.exports++;
};

function inspect(figure, asked) {
  for (const frame of figure.querySelectorAll('.chart')) {
    const chart = echarts.getInstanceByDom(frame.firstChild);
    seen.charts.push(chart.getOption().title[0].text);
    const lines = chart.getOption().legend?.length ? chart.getOption().series.filter((s) => s.type === 'line') : [];
    const most = asked ? 'mostLines' : 'mostLinesUnasked';
    seen[most] = Math.max(seen[most], lines.length);
    chart.dispatchAction({ type: 'showTip', seriesIndex: 0, dataIndex: 2 });
    seen.tips.push(frame.querySelector('span')?.textContent ?? '');
    seen.texts.push(...[...frame.querySelectorAll('text')].map((text) => text.textContent));
    frame.querySelector('button').click();
  }
  seen.injected += document.querySelectorAll('blink').length;
}

addEventListener('load', () => {
  for (const folded of document.querySelectorAll('.more')) {
    folded.open = true;
    folded.dispatchEvent(new Event('toggle'));
  }
  for (const figure of document.querySelectorAll('figure')) {
    inspect(figure);
    const choice = figure.previousElementSibling.querySelector('select');
    if (choice.length > 1) {
      choice.selectedIndex = (choice.selectedIndex + choice.length - 1) % choice.length;
      choice.dispatchEvent(new Event('change'));
      inspect(figure);
    }
    const more = figure.previousElementSibling.querySelector('label:not([hidden]) input');
    if (more) {
      more.click();
      inspect(figure, true);
    }
  }
  seen.texts = [...new Set(seen.texts)];
  seen.hints = [...document.querySelectorAll('td[title]')].map((cell) => cell.title);
  seen.findings = document.getElementById('findings').textContent;
  document.documentElement.textContent = `SEEN:${encodeURIComponent(JSON.stringify(seen))}:END`;
});
