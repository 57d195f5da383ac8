using PixelBridge.Engine.Common;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Tests.Outputs;

/// <summary>The supply gives 1000 mA. An SK6812 idles at 1 mA, and full white draws 36 mA more.</summary>
internal sealed class SupplySharesTests
{
    private static readonly string Outputs = string.Join(
        ", ",
        Stage.Strip(100, 1, """ "Supply": "Truss" """),
        Stage.Strip(40, 2),
        Stage.Strip(50, 3, """ "Supply": "Truss" """),
        Stage.Strip(50, 4, """ "Supply": "Truss" """));

    [Test]
    public void Each_group_gets_its_idle_current_and_a_share_of_the_rest_by_what_it_could_draw()
    {
        var plan = PlanOf(Outputs);
        var first = SupplyShares.Of([plan.Outputs[0], plan.Outputs[1], plan.Outputs[2]], plan).Single();
        var second = SupplyShares.Of([plan.Outputs[3]], plan).Single();

        Assert.That((first.MaxMilliamps, second.MaxMilliamps), Is.EqualTo((150.0 + 600, 50.0 + 200)));
        Assert.That(first.Members, Is.EqualTo([0, 2]));
        Assert.That(second.Members, Is.EqualTo([0]));
    }

    [Test]
    public void A_group_that_a_supply_does_not_feed_has_no_share_of_it()
    {
        var plan = PlanOf(Outputs);
        Assert.That(SupplyShares.Of([plan.Outputs[1]], plan), Is.Empty);
    }

    [Test]
    public void Shares_follow_the_current_for_light_however_much_a_strip_idles_at()
    {
        var thirsty = Stage.Strip(100, 2, """ "Supply": "Truss", "IdleMilliamps": 5 """);
        var plan = PlanOf($"{Stage.Strip(100, 1, """ "Supply": "Truss" """)}, {thirsty}");
        Assert.That(SupplyShares.Of([plan.Outputs[1]], plan).Single().MaxMilliamps, Is.EqualTo(500 + 200));
    }

    [Test]
    public void An_output_that_cannot_be_driven_takes_only_its_idle_current()
    {
        var sound = PlanOf(Outputs);
        var broken = sound.Outputs[0] with { Problem = new Finding("spi-missing", Severity.Error, "No bus.", "Enable SPI.") };
        var plan = new BridgePlan(sound.Settings, sound.Machine, [broken, .. sound.Outputs.Skip(1)]);
        Assert.That(SupplyShares.Of([plan.Outputs[3]], plan).Single().MaxMilliamps, Is.EqualTo(50 + 400));
    }

    private static BridgePlan PlanOf(string outputs) =>
        Stage.PlanOf(outputs, """ "Supplies": [{ "Name": "Truss", "MaxMilliamps": 1000 }] """);
}
