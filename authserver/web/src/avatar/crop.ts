/** A square of the picture, in its pixels. */
export interface Crop {
  centerX: number
  centerY: number
  /** At 1 the square is as large as the picture allows. */
  zoom: number
}

export const maxZoom = 4

/** The most that the server keeps. Sending no more is what lets a photo of any size through. */
export const outputSize = 512

export const wholePicture = ({ width, height }: ImageBitmap): Crop => ({
  centerX: width / 2,
  centerY: height / 2,
  zoom: 1,
})

export const sideOf = ({ width, height }: ImageBitmap, crop: Crop) => Math.min(width, height) / crop.zoom

const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high)

export function keptInside(picture: ImageBitmap, crop: Crop): Crop {
  const zoom = clamp(crop.zoom, 1, maxZoom)
  const half = sideOf(picture, { ...crop, zoom }) / 2
  return {
    centerX: clamp(crop.centerX, half, picture.width - half),
    centerY: clamp(crop.centerY, half, picture.height - half),
    zoom,
  }
}

export function draw(canvas: HTMLCanvasElement, picture: ImageBitmap, crop: Crop) {
  const context = canvas.getContext('2d')
  if (!context) return
  const side = sideOf(picture, crop)
  const { width, height } = canvas
  context.clearRect(0, 0, width, height)
  context.imageSmoothingQuality = 'high'
  context.drawImage(
    picture,
    crop.centerX - side / 2,
    crop.centerY - side / 2,
    side,
    side,
    0,
    0,
    width,
    height,
  )
}

/** Photos stay JPEG. The rest become PNG, which keeps transparency. */
export function encode(picture: ImageBitmap, crop: Crop, sourceType: string) {
  const canvas = document.createElement('canvas')
  canvas.width = canvas.height = clamp(Math.round(sideOf(picture, crop)), 1, outputSize)
  draw(canvas, picture, crop)
  return new Promise<Blob>((resolve, reject) =>
    canvas.toBlob(
      (blob) => (blob ? resolve(blob) : reject(new Error('The browser could not encode the picture'))),
      sourceType === 'image/jpeg' ? 'image/jpeg' : 'image/png',
      0.92,
    ),
  )
}
