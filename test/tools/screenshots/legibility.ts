import type { Frame } from 'playwright-core';

const SMALLEST_LABEL = 12;
const SMALLEST_TEXT = 11;

/** What makes the drawing hard to read, judged from what the browser has rendered. Empty if nothing does. */
export async function legibilityFaults(frame: Frame) {
  const texts = await frame.locator('.drawing text').evaluateAll((all) =>
    (all as SVGTextElement[]).map((text) => ({
      content: text.textContent,
      isLabel: text.matches('.label'),
      size: parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM()!.a,
      box: text.getBoundingClientRect().toJSON() as DOMRect,
      room: (text.parentElement!.querySelector(':scope > .shape') ?? text.ownerSVGElement!)
        .getBoundingClientRect()
        .toJSON() as DOMRect,
      stageWidth: text.closest('.stage')!.clientWidth,
    })),
  );
  const faults = texts.some(({ isLabel }) => isLabel) ? [] : ['There is no label.'];
  texts.forEach(({ content, isLabel, size, box, room, stageWidth }, index) => {
    if (size < (isLabel ? SMALLEST_LABEL : SMALLEST_TEXT) - 0.01) faults.push(`${content} is set in ${size} px.`);
    if (box.left < room.left || box.right > room.right) faults.push(`${content} sticks out of its node.`);
    if (box.left < 0 || box.right > stageWidth) faults.push(`${content} needs scrolling sideways.`);
    for (const other of texts.slice(0, index)) {
      const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
      const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
      if (across > 0 && down > 0.5) faults.push(`${content} overlaps ${other.content}.`);
    }
  });
  return faults;
}
