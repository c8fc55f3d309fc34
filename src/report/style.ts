export const STYLE = `
:root{color-scheme:light dark;--page:#f5f6f8;--card:#fff;--ink:#1c2430;--soft:#566170;--rule:#dfe3e9;--link:#0b62b8;
--good:#146c36;--good-bg:#e1f5e7;--part:#7a5200;--part-bg:#fdf2d0;--bad:#b3261e;--bad-bg:#fde6e4;
--limit:#6b3fb5;--limit-bg:#eee6fb;--none:#566170;--none-bg:#eceef2}
@media screen and (prefers-color-scheme:dark){:root{--page:#0d1117;--card:#161b22;--ink:#e3e8ef;--soft:#9aa5b4;--rule:#2b333f;
--link:#6cb6ff;--good:#6fdd8b;--good-bg:#12301d;--part:#f0c74f;--part-bg:#352a0c;--bad:#ff9a91;--bad-bg:#3d1a19;
--limit:#cdb0ff;--limit-bg:#2a1f42;--none:#9aa5b4;--none-bg:#212833}}
*{box-sizing:border-box}
body{margin:0;background:var(--page);color:var(--ink);font:15px/1.5 system-ui,sans-serif;overflow-wrap:anywhere}
header,main{max-width:1400px;margin:auto;padding:0 16px}
header{padding-top:32px}main{padding-bottom:64px}
h1{margin:0;font-size:1.9rem;line-height:1.2}h2{margin:36px 0 10px;font-size:1.25rem}h3{margin:16px 0 6px;font-size:1rem}
p{margin:6px 0}a{color:var(--link);text-decoration:none}a:hover{text-decoration:underline}
nav{display:flex;flex-wrap:wrap;gap:4px 20px;margin-top:12px}
small,.soft{color:var(--soft);font-weight:400}
.card{background:var(--card);border:1px solid var(--rule);border-radius:10px;overflow-x:auto}
.notice{padding:10px 14px;margin-top:14px;border-radius:10px}
table{width:100%;border-collapse:collapse;font-variant-numeric:tabular-nums}
th,td{padding:8px 12px;text-align:right;white-space:nowrap;border-top:1px solid var(--rule)}
thead th{border:0;color:var(--soft);font-size:.8rem;font-weight:600}
tbody th,thead .name{text-align:left;white-space:normal;min-width:7em}tbody th{font-weight:500}
.standings td:first-child{width:1%;color:var(--soft)}.standings td:last-child{font-weight:700}
.score{display:inline-block;white-space:nowrap;min-width:4em;padding:1px 8px;border-radius:6px;text-align:center;font-weight:600}
.good{color:var(--good);background:var(--good-bg)}.part{color:var(--part);background:var(--part-bg)}
.bad{color:var(--bad);background:var(--bad-bg)}.limit{color:var(--limit);background:var(--limit-bg)}
.none{color:var(--none);background:var(--none-bg)}
.tall{max-height:85vh;overflow:auto}.tall thead th{position:sticky;top:0;z-index:2;background:var(--card)}
.standings a{color:inherit}
.standings th small,.standings th em{display:block;font-size:.8rem;font-weight:400}.standings th em{color:var(--part)}
.matrix{width:auto;min-width:100%;border-collapse:separate;border-spacing:0}
.matrix th,.matrix td{padding:2px 6px;border:0;text-align:left}.matrix td:last-child{width:100%}
.matrix thead th{vertical-align:bottom;padding-top:8px}
.matrix tr>:first-child{position:sticky;left:0;z-index:1;background:var(--card);width:max-content;min-width:10em;padding-left:12px}
.matrix thead tr>:first-child{z-index:3}.matrix tbody tr:last-child>*{padding-bottom:10px}
.matrix th small{display:block;color:var(--bad)}.matrix tr:target th{font-weight:700;text-decoration:underline}
.matrix tr{scroll-margin-top:30vh}
.matrix a,.legend b{display:inline-block;width:10px;margin-right:1px;border-radius:2px;text-align:center;font:600 9px/22px system-ui,sans-serif}
.matrix td a:not([class]){color:var(--good);background:var(--good-bg)}
.matrix td a:hover,.matrix td a:focus{outline:2px solid var(--link);text-decoration:none}
.group div{border-bottom:2px solid var(--rule)}.group span{position:sticky;left:10em}.group a{font-weight:400}.legend b{width:16px}
.why pre{margin:0;max-height:7em;max-width:720px;min-width:200px;overflow:auto}
.legend{display:flex;flex-wrap:wrap;gap:2px 14px;font-size:.8rem;color:var(--soft)}
.charts{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(320px,100%),1fr));gap:12px;margin:12px 0}
.chart{padding:0 16px 12px}.chart h3{margin-top:12px}
.bars{display:flex;gap:3px;align-items:end;text-align:center;font-size:.8rem}.bars div{flex:1;min-width:0;white-space:nowrap}
.bars i{display:block;background:var(--link);border-radius:3px 3px 0 0;border-bottom:1px solid var(--soft)}
.strip{position:relative;height:20px;margin:0 6px;background:linear-gradient(var(--rule),var(--rule)) center/100% 2px no-repeat}
.strip i{position:absolute;top:5px;width:10px;height:10px;margin-left:-5px;border-radius:50%;background:var(--link);opacity:.65}
.strip u{position:absolute;inset-block:-2px;border-left:2px solid var(--ink)}.strip .dashed{border-left-style:dashed}
.plot th,.plot td{padding-block:2px}.plot thead th{padding-block:8px}.plot .wide{width:55%;min-width:110px}
.panel{display:none;position:fixed;z-index:9;inset:0 0 0 auto;width:min(680px,100%);padding:8px 20px 24px;overflow:auto;
background:var(--card);border-left:1px solid var(--rule);box-shadow:0 0 40px #0005}
.panel:target,.panel:has(:target){display:block}.close{float:right;padding:14px 0 8px 16px}
.runs>div{display:none;white-space:pre-wrap;padding:8px 0;border-top:1px solid var(--rule);scroll-margin-top:100vh}
.runs>div::first-line{font-weight:700}.runs>:target,.panel:target .runs>div{display:block}
.panel:target .runs>div>*,.panel:has(.runs>:target figure)>figure{display:none}
h4{margin:10px 0 0;font-size:.8rem;color:var(--soft)}
mark{color:var(--bad);background:var(--bad-bg);font-weight:700;text-decoration:underline}
.grid{display:grid;grid-template-columns:repeat(auto-fill,minmax(112px,1fr));gap:4px;margin:0;padding:0;list-style:none}
.grid li{padding:4px 8px;border-radius:6px;font-size:.75rem;line-height:1.35}.grid b{display:block;font-size:.85rem}
pre{margin:4px 0;padding:10px;border-radius:7px;background:var(--none-bg);font-size:.8rem;white-space:pre-wrap}
figure{margin:10px 0;max-width:720px}figure svg{display:block;width:100%;height:auto}
@media(max-width:560px){body{font-size:14px}table{font-size:12.5px}th,td{padding:7px 4px}tbody th,thead .name{min-width:5.5em}
.score{min-width:0;padding:1px 4px;font-weight:500}header,main{padding-inline:8px}.standings th:has(small,em){min-width:9em}
.matrix tr>:first-child{min-width:7em;padding-left:6px}.matrix a{width:22px;font-size:11px;line-height:28px}}
@media print{:root{--page:#fff}body{font-size:10pt;print-color-adjust:exact}header,main{padding:0}nav,.panel{display:none!important}
.card,.tall,.why pre{max-height:none;overflow:visible}.card{border:0}tr,.chart,.grid li{break-inside:avoid}h2,h3{break-after:avoid}
th,td{padding:3px 5px}thead th{white-space:normal;overflow-wrap:normal}.tall thead th,.matrix tr>:first-child{position:static}
.matrix td,.matrix .group{white-space:normal}.matrix .group a{display:none}.matrix td:last-child{width:auto}}
`.replaceAll("\n", "");
