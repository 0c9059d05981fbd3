// npm lindenmayer with a tight turtle loop. Arguments: NAME GENERATIONS SIZE OUTPUT
const fs = require("fs");
const LSystem = require("lindenmayer");

const [name, generations, size, output] = process.argv.slice(2);
const { axiom, rules, angle, heading } = require("./systems.json")[name];
const word = new LSystem({ axiom, productions: rules }).iterate(Number(generations));

const turns = Math.round(360 / angle);
const radians = Array.from({ length: turns }, (_, k) => ((heading + k * angle) * Math.PI) / 180);
const dx = radians.map(Math.cos), dy = radians.map(Math.sin);
const xs = [0], ys = [0], moves = [true], stack = [];
let x = 0, y = 0, h = 0, lifted = false, left = 0, right = 0, top = 0, bottom = 0;
for (let i = 0; i < word.length; i++) {
  switch (word[i]) {
    case "F":
      if (lifted) { xs.push(x); ys.push(y); moves.push(true); lifted = false; }
      x += dx[h]; y -= dy[h];
      xs.push(x); ys.push(y); moves.push(false);
      if (x < left) left = x; else if (x > right) right = x;
      if (y < top) top = y; else if (y > bottom) bottom = y;
      break;
    case "+": h = (h + 1) % turns; break;
    case "-": h = (h + turns - 1) % turns; break;
    case "[": stack.push(x, y, h); break;
    case "]": h = stack.pop(); y = stack.pop(); x = stack.pop(); lifted = true; break;
  }
}

const scale = (size - 2) / Math.max(right - left, bottom - top);
const width = Math.ceil((right - left) * scale + 2), height = Math.ceil((bottom - top) * scale + 2);
const px = (i) => (xs[i] - left) * scale + 1, py = (i) => (ys[i] - top) * scale + 1;
if (output.endsWith(".svg")) {
  const tenths = (v) => Math.round(v * 10) / 10;
  const data = moves.map((move, i) => `${move ? "M" : "L"}${tenths(px(i))} ${tenths(py(i))}`).join("");
  fs.writeFileSync(output, `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">` +
    `<path fill="none" stroke="black" d="${data}"/></svg>`);
} else {
  const canvas = require("@napi-rs/canvas").createCanvas(width, height), pen = canvas.getContext("2d");
  pen.fillStyle = "white";
  pen.fillRect(0, 0, width, height);
  pen.beginPath();
  for (let i = 0; i < xs.length; i++) moves[i] ? pen.moveTo(px(i), py(i)) : pen.lineTo(px(i), py(i));
  pen.stroke();
  fs.writeFileSync(output, canvas.toBuffer("image/png"));
}
