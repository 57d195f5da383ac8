using Microsoft.Extensions.Logging.Abstractions;
using PixelBridge.Engine.Management;
using PixelBridge.Engine.Network;
using static PixelBridge.Engine.Tests.Management.Node;

namespace PixelBridge.Engine.Tests.Management;

internal sealed class DiscoveryThreadTests
{
    [Test]
    public void The_frame_thread_hands_over_a_flood_of_polls_without_allocating_and_they_are_answered()
    {
        using var node = new Node(Strip(1));
        var (poll, desk) = (Packets.ArtPoll(), From());
        long allocated;
        using (var discovery = new DiscoveryThread(node, node.Store, node, node.IpProgramming, node.Rdm, node.Clock, NullLogger.Instance))
        {
            discovery.Receive(Protocol.ArtNet, poll, desk);
            Assert.That(() => node.Sent.Count, Is.EqualTo(1).After(30_000, 10));

            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var count = 0; count < 10_000; count++)
            {
                discovery.Receive(Protocol.ArtNet, poll, desk);
            }

            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.That((allocated, node.Sent.Count), Is.EqualTo((0L, 1)));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public async Task A_stalled_save_holds_up_neither_the_frame_thread_nor_polls_nor_the_stop()
    {
        using var node = new Node(Strip(1), """ "Inputs": { "ArtNet": { "AllowProgramming": true } } """);
        var discovery = new DiscoveryThread(node, node.Store, node, node.IpProgramming, node.Rdm, node.Clock, NullLogger.Instance);
        using (var stalled = new StalledFile(Path.ChangeExtension(node.SettingsPath, "good.json")))
        {
            discovery.Receive(Protocol.ArtNet, Packets.ArtAddress(portName: "renamed"), From());
            await stalled.UntilReadAsync();

            await Task.Run(() => HandOverPolls(discovery, count: 1000)).WaitAsync(StalledFile.Patience);
            Assert.That(() => node.Sent.Count, Is.EqualTo(1).After(30_000, 10));
            await Task.Run(discovery.Dispose).WaitAsync(StalledFile.Patience);
        }

        // This waits for the save, which must end before its folder is removed.
        Assert.That(node.Store.Load());
        Assert.That(node.Plan.Settings.Name, Is.EqualTo("renamed"));
    }

    private static void HandOverPolls(DiscoveryThread discovery, int count)
    {
        for (var poll = 0; poll < count; poll++)
        {
            discovery.Receive(Protocol.ArtNet, Packets.ArtPoll(), From());
        }
    }
}
