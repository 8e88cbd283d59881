<template>
  <section class="panel">Rules</section>
</template>
