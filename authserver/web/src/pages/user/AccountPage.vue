<script setup lang="ts">
import DataSection from './DataSection.vue'
import DeleteSection from './DeleteSection.vue'
import TransferSection from './TransferSection.vue'
</script>

<template>
  <DataSection />
  <TransferSection />
  <DeleteSection />
</template>
