namespace PixelBridge.Tests.Network;

/// <summary>Gives each test a stage of its own.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
[Category("Network")]
internal abstract class StageTests
{
    protected Stage Stage { get; private set; }

    [SetUp]
    public void SetStage() => Stage = new();

    // There is none when the test was skipped.
    [TearDown]
    public void StrikeStage() => Stage?.Dispose();
}
