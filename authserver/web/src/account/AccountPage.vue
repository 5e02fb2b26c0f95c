<script setup lang="ts">
import UnlessManaged from '@/providers/UnlessManaged.vue'
import DataSection from './DataSection.vue'
import DeleteSection from './DeleteSection.vue'
import TransferSection from './TransferSection.vue'
</script>

<template>
  <DataSection />
  <UnlessManaged><TransferSection /></UnlessManaged>
  <DeleteSection />
</template>
