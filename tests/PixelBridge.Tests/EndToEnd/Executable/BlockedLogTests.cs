using System.Net.Sockets;
using System.Text;

namespace PixelBridge.Tests.EndToEnd.Executable;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
internal sealed class BlockedLogTests : IDisposable
{
    private readonly BridgeProcess _bridge = new();

    public void Dispose() => _bridge.Dispose();

    [Test]
    public void In_a_paused_terminal_it_starts_ends_a_pattern_and_stops()
    {
        using var terminal = FarEnd.Terminal();
        terminal.PressCtrl('S');
        _bridge.Start($"<{terminal.Path} >{terminal.Path} 2>&1", "setsid --ctty");

        _bridge.ShowWhite(seconds: 2);
        _bridge.AwaitEndOfPattern();
        _bridge.ShowWhite();
        _bridge.Child.Signal("TERM");

        _bridge.AssertStoppedCleanly();
        Assert.That(terminal.ReadAll(), Is.Empty);
    }

    [Test]
    public void A_terminal_catches_up_after_a_pause_and_ctrl_c_works_in_the_next()
    {
        using var terminal = FarEnd.Terminal();
        terminal.PressCtrl('S');
        _bridge.Start($"<{terminal.Path} >{terminal.Path} 2>&1", "setsid --ctty");
        _bridge.ShowWhite();

        terminal.PressCtrl('Q');
        _bridge.Child.Await("the white strip", () => terminal.ReadAll().Contains("\e[48;2;255;255;255m "));
        Assert.That(terminal.ReadAll(), Does.Contain("Listening for Art-Net"));

        terminal.PressCtrl('S');
        terminal.PressCtrl('C');
        _bridge.AssertStoppedCleanly();
    }

    [Test]
    public void With_an_unread_journal_systemd_hears_of_the_start_the_watchdog_and_the_stop()
    {
        using var journal = FarEnd.Pipe(_bridge.PathOf("journal"));
        journal.Fill();
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { ReceiveTimeout = 60_000 };
        systemd.Bind(new UnixDomainSocketEndPoint(_bridge.PathOf("notify")));
        _bridge.Start($">{journal.Path} 2>&1", $"env NOTIFY_SOCKET={_bridge.PathOf("notify")}");

        Hear(systemd, "READY=1");
        _bridge.ShowWhite();
        Hear(systemd, "WATCHDOG=1");
        Hear(systemd, "WATCHDOG=1");
        _bridge.Child.Signal("TERM");
        Hear(systemd, "STOPPING=1");

        _bridge.AssertStoppedCleanly();
    }

    [Test]
    public void The_report_of_mistakes_waits_in_an_unread_pipe_while_the_last_good_settings_run()
    {
        File.Copy(_bridge.PathOf("appsettings.json"), _bridge.PathOf("appsettings.good.json"));
        File.WriteAllText(_bridge.PathOf("appsettings.json"), "{ broken");
        using var pipe = FarEnd.Pipe(_bridge.PathOf("errors"));
        pipe.Fill();
        _bridge.Start($"2>{pipe.Path}");

        _bridge.ShowWhite();
        _bridge.Child.Await("the report", () => pipe.ReadAll().Contains("The settings in appsettings.json cannot be used:"));
        _bridge.Child.Signal("TERM");

        _bridge.AssertStoppedCleanly();
    }

    [Test]
    public void Lines_for_a_reader_that_has_gone_are_counted_and_the_next_reader_is_told()
    {
        using (var first = FarEnd.Pipe(_bridge.PathOf("log")))
        {
            _bridge.Start($">{first.Path}");
            _bridge.Child.Await("the start's last line", () => first.ReadAll().Contains("The web page is at"));
            Assert.That(_bridge.Get("/metrics"), Does.Contain("\npixelbridge_log_lines_dropped_total 0\n"));
        }

        _bridge.ShowWhite();
        _bridge.Child.Await("a dropped line", () => !_bridge.Get("/metrics")!.Contains("\npixelbridge_log_lines_dropped_total 0\n"));

        using var second = FarEnd.Pipe(_bridge.PathOf("log"));
        _bridge.ShowWhite(seconds: 1);
        _bridge.Child.Await("the warning", () => second.ReadAll().Contains("dropped here"));
        Assert.That(second.ReadAll(), Does.Match(@"warn: \d+ lines? of the log"));
    }

    private static void Hear(Socket systemd, string state)
    {
        var buffer = new byte[256];
        while (Encoding.ASCII.GetString(buffer, 0, systemd.Receive(buffer)) != state)
        {
        }
    }
}
