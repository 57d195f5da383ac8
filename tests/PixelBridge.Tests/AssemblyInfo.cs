// The tests that run side by side wait for about half of their time, so four keep two cores busy. docs/testing.md says which may.
[assembly: LevelOfParallelism(4)]
