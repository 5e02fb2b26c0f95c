import { nextTick, watch, type WatchSource } from 'vue'

/** No page load tells a screen reader that the page changed, but moving the focus does. */
export async function focusHeading() {
  await nextTick()
  document.querySelector<HTMLElement>('main h1')?.focus({ preventScroll: true })
}

/** For a page that changes its whole content when `step` does. */
export const useHeadingFocus = (step: WatchSource) => watch(step, focusHeading)
