<script setup lang="ts">
import { useId } from 'vue'
import { useFieldError } from './formContext'
import UiFieldError from './UiFieldError.vue'

defineOptions({ inheritAttrs: false })
const { name } = defineProps<{ name: string; label?: string; note?: string }>()
const checked = defineModel<boolean>({ default: false })
const id = useId()
const error = useFieldError(name)
</script>

<template>
  <div>
    <label class="flex gap-2.5">
      <input
        v-model="checked"
        type="checkbox"
        :name
        :aria-invalid="Boolean(error)"
        :aria-describedby="error && id"
        class="mt-0.5 size-4 shrink-0 accent-solid"
        v-bind="$attrs"
      />
      <span>
        <slot>
          {{ label }} <span class="block text-[0.8125rem] text-muted">{{ note }}</span>
        </slot>
      </span>
    </label>
    <UiFieldError :id :text="error" />
  </div>
</template>
