namespace PixelBridge.Tests.Network;

internal sealed class RecoveryTests : StageTests
{
    [Test]
    public void Recover_starts_on_broken_settings_wherever_the_flag_stands([Values("--recover", "run --recover", "--recover run")] string line)
    {
        File.WriteAllText(Stage.SettingsPath, """{ "PixelBridge": """);
        Stage.Launch(line.Split(' '));
        Assert.That(Stage.Get("status")["outputs"]!.AsArray(), Is.Empty);
    }
}
