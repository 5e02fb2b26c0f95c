<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { inject, onMounted, useTemplateRef, watch } from 'vue'
import { formKey } from '@/ui/formContext'

// Fields that can be folded away. An error in one of them unfolds it.
const { open } = defineProps<{ title: string; open?: boolean }>()
const group = useTemplateRef('group')
const form = inject(formKey, undefined)

function unfoldIf(wanted: unknown) {
  if (wanted && group.value) group.value.open = true
}
onMounted(() => unfoldIf(open))
watch(
  () => form?.request().failure,
  () => unfoldIf(group.value?.querySelector('[aria-invalid=true]')),
  { flush: 'post' },
)
</script>

<template>
  <details ref="group" class="group">
    <summary
      class="flex cursor-pointer list-none items-center justify-between gap-3 rounded-sm py-3 font-semibold [&::-webkit-details-marker]:hidden"
    >
      {{ title }}<ChevronDown class="text-muted group-open:rotate-180" />
    </summary>
    <div class="flex flex-col gap-4.5 pt-1 pb-5"><slot /></div>
  </details>
</template>
