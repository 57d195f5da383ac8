using PixelBridge.Engine.Inputs.Framing;

namespace PixelBridge.Engine.Tests.Inputs.Framing;

internal sealed class SequenceTrackerTests
{
    [TestCase(new[] { 1, 1, 5 }, 0)]
    [TestCase(new[] { 1, 1, 1, 5 }, 4)]
    [TestCase(new[] { 4, 4, 4, 4, 4 }, 0)]
    public void A_jump_is_a_loss_only_after_three_steps_of_one(int[] steps, int lost) =>
        Assert.That(steps.Sum(new SequenceTracker().NoteStep), Is.EqualTo(lost));
}
