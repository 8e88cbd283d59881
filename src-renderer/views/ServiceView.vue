<template>
  <section class="panel">Service</section>
</template>
