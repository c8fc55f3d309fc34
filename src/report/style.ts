export const STYLE = `
:root{color-scheme:light dark;--page:#f5f6f8;--card:#fff;--ink:#1c2430;--soft:#566170;--rule:#dfe3e9;--link:#0b62b8;
--good:#146c36;--good-bg:#e1f5e7;--part:#7a5200;--part-bg:#fdf2d0;--bad:#b3261e;--bad-bg:#fde6e4;
--limit:#6b3fb5;--limit-bg:#eee6fb;--none:#566170;--none-bg:#eceef2}
@media(prefers-color-scheme:dark){:root{--page:#0d1117;--card:#161b22;--ink:#e3e8ef;--soft:#9aa5b4;--rule:#2b333f;
--link:#6cb6ff;--good:#6fdd8b;--good-bg:#12301d;--part:#f0c74f;--part-bg:#352a0c;--bad:#ff9a91;--bad-bg:#3d1a19;
--limit:#cdb0ff;--limit-bg:#2a1f42;--none:#9aa5b4;--none-bg:#212833}}
*{box-sizing:border-box}
body{margin:0;background:var(--page);color:var(--ink);font:15px/1.5 system-ui,sans-serif;overflow-wrap:anywhere}
header,main{max-width:1040px;margin:auto;padding:0 16px}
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
.score{display:inline-block;min-width:4em;padding:1px 8px;border-radius:6px;text-align:center;font-weight:600}
.good{color:var(--good);background:var(--good-bg)}.part{color:var(--part);background:var(--part-bg)}
.bad{color:var(--bad);background:var(--bad-bg)}.limit{color:var(--limit);background:var(--limit-bg)}
.none{color:var(--none);background:var(--none-bg)}
details+details{border-top:1px solid var(--rule)}
summary{display:flex;gap:4px 10px;align-items:baseline;padding:9px 14px;cursor:pointer}
summary:before{content:"▸";color:var(--soft)}[open]>summary:before{content:"▾"}
summary>:last-child{margin-left:auto;text-align:right}
details>div{padding:0 14px 16px}
.grid{display:grid;grid-template-columns:repeat(auto-fill,minmax(150px,1fr));gap:6px;margin:0;padding:0;list-style:none}
.grid li{padding:6px 9px;border-radius:7px;font-size:.78rem;line-height:1.35}
.grid b{display:block;font-size:.88rem}.grid i,.grid a{display:block;font-style:normal;color:var(--ink)}
.names{display:flex;flex-wrap:wrap;gap:2px 16px}
pre{margin:6px 0;padding:10px;border-radius:7px;background:var(--none-bg);font-size:.8rem;white-space:pre-wrap}
figure{margin:10px 0;max-width:720px}figure svg{display:block;width:100%;height:auto}
@media(max-width:560px){body{font-size:14px}table{font-size:12.5px}th,td{padding:7px 4px}tbody th,thead .name{min-width:5.5em}
.score{min-width:0;padding:1px 4px;font-weight:500}
header,main{padding-inline:8px}.grid{grid-template-columns:1fr 1fr}}
`.replaceAll("\n", "");
