import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue'

export const tones = {
  neutral: { icon: Info, text: 'text-muted', fill: 'bg-sunken' },
  info: { icon: Info, text: 'text-accent', fill: 'bg-accent-soft' },
  success: { icon: CircleCheck, text: 'text-success', fill: 'bg-success-soft' },
  warning: { icon: TriangleAlert, text: 'text-warning', fill: 'bg-warning-soft' },
  danger: { icon: CircleAlert, text: 'text-danger', fill: 'bg-danger-soft' },
}

export type Tone = keyof typeof tones
