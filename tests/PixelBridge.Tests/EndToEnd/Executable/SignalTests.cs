using System.Net;
using System.Net.Sockets;

namespace PixelBridge.Tests.EndToEnd.Executable;

[Parallelizable(ParallelScope.All)]
internal sealed class SignalTests
{
    private static readonly string[] Signals = ["HUP", "INT", "QUIT", "TERM"];

    [TestCaseSource(nameof(Signals))]
    public void A_signal_during_a_white_pattern_leaves_the_shut_down_look(string signal)
    {
        using var bridge = new BridgeProcess();
        bridge.Start();
        bridge.ShowWhite();

        bridge.Child.Signal(signal);

        bridge.AssertStoppedCleanly();
    }

    [Test]
    public void Closing_its_terminal_leaves_the_shut_down_look()
    {
        using var bridge = new BridgeProcess();
        using (var terminal = FarEnd.Terminal())
        {
            bridge.Start($"<{terminal.Path} >{terminal.Path}", "setsid --ctty");
            bridge.ShowWhite();
        }

        bridge.AssertStoppedCleanly();
    }

    [Test]
    public void More_signals_do_not_cut_the_stop_short()
    {
        // The blocked log draws the stop out to its last step.
        using var bridge = new BridgeProcess();
        using var pipe = FarEnd.Pipe(bridge.PathOf("log"));
        pipe.Fill();
        bridge.Start($">{pipe.Path}");
        bridge.ShowWhite();

        using var kill = Shell.Start($"sh -c 'for signal in HUP HUP INT QUIT TERM HUP; do kill -s $signal {bridge.Child.Id}; sleep 0.1; done'");

        bridge.AssertStoppedCleanly();
    }

    [Test]
    public void Under_nohup_a_hang_up_changes_nothing()
    {
        using var bridge = new BridgeProcess();
        bridge.Start(launcher: "nohup");

        bridge.Child.Signal("HUP");
        bridge.ShowWhite(seconds: 2);
        bridge.AwaitEndOfPattern();
        bridge.Child.Signal("TERM");

        bridge.AssertStoppedCleanly();
    }

    [TestCaseSource(nameof(Signals))]
    public void Send_plays_and_hands_back_though_nobody_reads_its_output(string signal)
    {
        const int optionsOffset = 112;
        using var folder = new ScratchFolder();
        using var pipe = FarEnd.Pipe(folder.PathOf("output"));
        pipe.Fill();
        using var receiver = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        var port = ((IPEndPoint)receiver.Client.LocalEndPoint!).Port;
        using var send = Shell.Start($"{Shell.Program} send --pixels 1 --fps 2 --to 127.0.0.1 --port {port} >{pipe.Path} 2>&1");
        send.Await("a frame", () => receiver.Available > 0);

        send.Signal(signal);

        Assert.That(send.Finish(), Is.Zero);
        List<int> options = [];
        for (IPEndPoint? from = null; receiver.Available > 0;)
        {
            options.Add(receiver.Receive(ref from)[optionsOffset]);
        }

        Assert.That(options.TakeLast(4), Is.EqualTo(new int[] { 0, Packets.Terminated, Packets.Terminated, Packets.Terminated }));
    }
}
