"""The style sheet of the HTML report, for a desk, a phone and paper."""

STYLE = """
* { box-sizing: border-box; }
html { font: 15px/1.45 system-ui, "Segoe UI", Roboto, Helvetica, Arial, sans-serif; color: #1c2730;
  background: #e9edf0; print-color-adjust: exact; -webkit-print-color-adjust: exact; -webkit-text-size-adjust: 100%; }
body { max-width: 64rem; margin: 2rem auto; padding: 2.4rem 3rem 1.6rem; background: #fff;
  border-top: 6px solid #14507a; box-shadow: 0 1px 8px #0002; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 1.7rem; line-height: 1.2; color: #14507a; }
h2 { margin: 0 0 .35rem; padding-bottom: .15rem; font-size: 1.05rem; color: #14507a;
  border-bottom: 1px solid #c9d3da; break-after: avoid; }
p { margin: .3rem 0; }
ul { margin: .3rem 0; padding-left: 1.1rem; }
header p, footer, .note, .measure, dt { color: #53616c; }
footer, .note, .measure, .legend, dt, label { font-size: .85rem; }
footer { margin-top: 1.4rem; }
footer, .on-paper { break-before: avoid; }
section.small:not(:has(.fold)) { break-inside: avoid; }
.verdict { margin-top: 1rem; padding: .8rem 1.1rem; background: #eef4f8; border-left: 4px solid #14507a; }
.answer { font-size: 1.3rem; line-height: 1.3; font-weight: 600; }
dl { display: flex; flex-wrap: wrap; gap: .7rem; margin: .8rem 0 0; }
dl div { flex: 1 1 9rem; padding: .5rem .9rem; border: 1px solid #c9d3da; border-radius: 4px; }
dd { margin: 0; font-size: 1.35rem; font-weight: 600; }
section { margin-top: 1.4rem; }
section > p { break-after: avoid; }
.pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); column-gap: 2rem; }
.pair section { display: flex; flex-direction: column; }
.pair figure { margin-top: auto; padding-top: .5rem; }
.pair, figure, tr, li, dl, section > .scroll { break-inside: avoid; }
.small { font-size: .9rem; }

.scroll { overflow-x: auto; margin-top: .4rem; }
table { width: 100%; border-collapse: collapse; font-size: .87rem; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .5rem; text-align: left; vertical-align: top; }
th { vertical-align: bottom; border-bottom: 1.5px solid #1c2730; }
td { border-bottom: 1px solid #e1e7eb; white-space: nowrap; }
td.long { white-space: normal; min-width: 11rem; overflow-wrap: anywhere; }
.number { text-align: right; }
.number + :not(.number) { padding-left: 1rem; }
.fold > input { margin: .5rem .4rem 0 0; vertical-align: -2px; }
.fold:has(> input:not(:checked)) .more, .on-paper { display: none; }
label, summary { color: #14507a; cursor: pointer; }
details { margin-top: 1.4rem; }
summary { font-weight: 600; }

figure { margin: .8rem 0 0; }
figcaption { font-weight: 600; font-size: .93rem; }
svg { overflow: visible; }
text { font-size: 12px; fill: #1c2730; }
.patterns { position: absolute; width: 0; height: 0; }
.lines { padding: 8px 14px 0 50px; }
.bars { padding: 4px 100px 0 4px; }
.heat { padding: 2px 0 0 50px; }
.heat.named { padding-left: 104px; }
.heat.wide { min-width: 600px; }
.grid { stroke: #dde4e9; }
.axis { stroke: #53616c; }
.value text { font-weight: 600; }
.on-dark text { fill: #fff; }
.legend { display: flex; flex-wrap: wrap; justify-content: center; gap: .1rem 1.1rem; }

@media screen and (max-width: 700px) {
  body { margin: 0; padding: 1.1rem 1rem; }
  .answer, dd { font-size: 1.12rem; }
  .pair { display: block; }
  /* A shadow at the edge shows that a table goes on. */
  .scroll { background: linear-gradient(to left, #fff 40%, #fff0) right / 40px 100% no-repeat local,
    linear-gradient(to left, #0004, #0000) right / 12px 100% no-repeat scroll; }
}
@page { margin: 13mm; }
@media print {
  html { font-size: 9pt; line-height: 1.3; background: none; }
  body { max-width: none; margin: 0; padding: .8rem 0 0; box-shadow: none; }
  section, footer { margin-top: .9rem; }
  th, td { padding: .13rem .35rem; }
  text { font-size: 10px; }
  .scroll { overflow: visible; }
  .fold > input, label, details:not([open]), summary { display: none; }
  .fold > input:not(:checked) ~ .on-paper, details:not([open]) + .on-paper { display: block; font-style: italic; }
}
"""
