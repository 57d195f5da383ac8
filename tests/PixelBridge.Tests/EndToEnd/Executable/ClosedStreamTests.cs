namespace PixelBridge.Tests.EndToEnd.Executable;

[Parallelizable(ParallelScope.All)]
internal sealed class ClosedStreamTests
{
    // The stand-in for spidev opens its record before the runtime starts, so that file takes the first closed number.
    [TestCase(">&-")]
    [TestCase(">&- 2>&-")]
    [TestCase("<&- >&- 2>&-")]
    [TestCase("1</dev/null")]
    [TestCase(">/dev/full")]
    public void The_bridge_runs_and_writes_no_text_into_what_took_the_streams_place(string redirections)
    {
        using var bridge = new BridgeProcess();
        bridge.Start(redirections);
        bridge.ShowWhite();
        bridge.Child.Signal("TERM");

        bridge.AssertStoppedCleanly();
        Assert.That(File.ReadAllText(bridge.PathOf("wire")), Does.Not.Contain("PixelBridge"));
        Assert.That(File.ReadAllText(bridge.PathOf("dev/spidev0.0")), Is.Empty);
    }

    [Test]
    public void A_terminal_that_hangs_up_without_a_signal_leaves_it_running()
    {
        using var bridge = new BridgeProcess();
        using (var terminal = FarEnd.Terminal())
        {
            bridge.Start($"<{terminal.Path} >{terminal.Path}", "setsid");
            bridge.Child.Await("the live view", () => terminal.ReadAll().Contains("Waiting for Art-Net"));
        }

        bridge.ShowWhite();
        bridge.Child.Await("a dropped line", () => !bridge.Get("/metrics")!.Contains("\npixelbridge_log_lines_dropped_total 0\n"));
        bridge.Child.Signal("TERM");

        bridge.AssertStoppedCleanly();
    }

    [TestCase("chips >&-", 0, "")]
    [TestCase("--help <&- >&- 2>&-", 0, "")]
    [TestCase("chekc 2>&-", 2, "")]
    [TestCase("check --config missing.json 2>/dev/full", 2, "")]
    [TestCase("run --config missing.json >&-", 2, "The settings in missing.json cannot be used:")]
    [TestCase("chips >/dev/full", 1, "Standard output cannot be written: No space left on device.")]
    public void Other_commands_end_without_a_stack_trace(string line, int status, string words)
    {
        using var child = Shell.Start($"{Shell.Program} {line}");

        Assert.That(child.Finish(), Is.EqualTo(status), child.ToString);
        Assert.That(child.ToString(), Does.Contain(words).And.Not.Contain("Exception"));
    }

    [Test]
    public void A_reader_that_has_gone_is_no_failure()
    {
        using var folder = new ScratchFolder();
        var pipe = folder.PathOf("pipe");
        FarEnd.Pipe(pipe).Dispose();
        using var child = Shell.Start($"{Shell.Program} chips 3<>{pipe} >{pipe} 3<&-");

        Assert.That(child.Finish(), Is.Zero, child.ToString);
    }

    [TestCase("")]
    [TestCase("--file -")]
    public void Password_takes_a_closed_input_as_an_empty_one(string flags)
    {
        using var folder = new ScratchFolder();
        using var child = Shell.Start($"{Shell.Program} password {flags} --config {folder.Write("appsettings.json", "{}")} <&-");

        Assert.That(child.Finish(), Is.EqualTo(2), child.ToString);
        Assert.That(child.ToString(), Does.Contain("Nothing changed."));
    }
}
