const pollMilliseconds = 1500

setInterval(async () => {
  if (document.hidden) return
  try {
    const newest = await (await fetch('/api/newest')).json()
    if (String(newest) !== document.body.dataset.newest) location.reload()
  } catch {
    // The instance is restarting; the next poll will tell.
  }
}, pollMilliseconds)

document.querySelector('.list [aria-current]')?.scrollIntoView({ block: 'nearest' })
