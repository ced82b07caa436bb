<?xml version="1.0"?>
<!-- A six-axis arm with a two-finger gripper. With every joint at zero, the upper arm stands upright and the forearm
     points along x. Collision shapes are all that solidspec needs, so there are no visual ones. -->
<robot name="cell_arm">
  <link name="base">
    <collision><origin xyz="0 0 0.01"/><geometry><cylinder radius="0.1" length="0.02"/></geometry></collision>
    <collision><origin xyz="0 0 0.065"/><geometry><cylinder radius="0.075" length="0.09"/></geometry></collision>
    <inertial><origin xyz="0 0 0.05"/><mass value="5"/><inertia ixx="0.013" iyy="0.013" izz="0.017" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>

  <joint name="waist" type="revolute">
    <parent link="base"/><child link="turret"/><origin xyz="0 0 0.11"/><axis xyz="0 0 1"/>
    <limit lower="-3" upper="3" effort="120" velocity="2"/>
  </joint>
  <link name="turret">
    <collision><origin xyz="0 0 0.06"/><geometry><cylinder radius="0.065" length="0.12"/></geometry></collision>
    <collision><origin xyz="0 0 0.13" rpy="1.5707963268 0 0"/><geometry><cylinder radius="0.07" length="0.15"/></geometry></collision>
    <inertial><origin xyz="0 0 0.09"/><mass value="4"/><inertia ixx="0.018" iyy="0.016" izz="0.011" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>

  <joint name="shoulder" type="revolute">
    <parent link="turret"/><child link="upper_arm"/><origin xyz="0 0 0.13"/><axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="1.9" effort="120" velocity="2"/>
  </joint>
  <link name="upper_arm">
    <collision><origin xyz="0 0.12 0" rpy="1.5707963268 0 0"/><geometry><cylinder radius="0.062" length="0.09"/></geometry></collision>
    <collision><origin xyz="0 0.12 0.18"/><geometry><cylinder radius="0.04" length="0.36"/></geometry></collision>
    <collision><origin xyz="0 0.12 0.36" rpy="1.5707963268 0 0"/><geometry><cylinder radius="0.054" length="0.09"/></geometry></collision>
    <inertial><origin xyz="0 0.115 0.17"/><mass value="3.5"/><inertia ixx="0.062" iyy="0.063" izz="0.004" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>

  <joint name="elbow" type="revolute">
    <parent link="upper_arm"/><child link="forearm"/><origin xyz="0 0 0.36"/><axis xyz="0 1 0"/>
    <limit lower="-2.6" upper="1.2" effort="60" velocity="2.5"/>
  </joint>
  <link name="forearm">
    <collision><origin xyz="0 0.01 0" rpy="1.5707963268 0 0"/><geometry><cylinder radius="0.054" length="0.13"/></geometry></collision>
    <collision><origin xyz="0.08 0 0" rpy="0 1.5707963268 0"/><geometry><cylinder radius="0.042" length="0.16"/></geometry></collision>
    <inertial><origin xyz="0.05 0 0"/><mass value="2"/><inertia ixx="0.003" iyy="0.007" izz="0.008" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>

  <joint name="forearm_roll" type="revolute">
    <parent link="forearm"/><child link="wrist"/><origin xyz="0.16 0 0"/><axis xyz="1 0 0"/>
    <limit lower="-3" upper="3" effort="20" velocity="3"/>
  </joint>
  <link name="wrist">
    <collision><origin xyz="0.09 0 0" rpy="0 1.5707963268 0"/><geometry><cylinder radius="0.032" length="0.18"/></geometry></collision>
    <collision><origin xyz="0.18 0 0" rpy="1.5707963268 0 0"/><geometry><cylinder radius="0.038" length="0.084"/></geometry></collision>
    <inertial><origin xyz="0.11 0 0"/><mass value="1.2"/><inertia ixx="0.0008" iyy="0.0045" izz="0.0046" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>

  <joint name="wrist_pitch" type="revolute">
    <parent link="wrist"/><child link="flange"/><origin xyz="0.18 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-2" upper="2" effort="20" velocity="3"/>
  </joint>
  <link name="flange">
    <collision><origin xyz="0.035 0 0" rpy="0 1.5707963268 0"/><geometry><cylinder radius="0.028" length="0.07"/></geometry></collision>
    <inertial><origin xyz="0.035 0 0"/><mass value="0.4"/><inertia ixx="0.00016" iyy="0.00024" izz="0.00024" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>

  <!-- The hand's z points out between the fingers. -->
  <joint name="wrist_roll" type="revolute">
    <parent link="flange"/><child link="hand"/><origin xyz="0.07 0 0" rpy="0 1.5707963268 0"/><axis xyz="0 0 1"/>
    <limit lower="-3" upper="3" effort="10" velocity="4"/>
  </joint>
  <link name="hand">
    <collision><origin xyz="0 0 0.006"/><geometry><cylinder radius="0.032" length="0.012"/></geometry></collision>
    <collision><origin xyz="0 0 0.032"/><geometry><box size="0.04 0.09 0.04"/></geometry></collision>
    <inertial><origin xyz="0 0 0.028"/><mass value="0.5"/><inertia ixx="0.00042" iyy="0.00017" izz="0.0004" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>

  <!-- `grip` is the distance from the middle of the hand to each finger. -->
  <joint name="grip" type="prismatic">
    <parent link="hand"/><child link="left_finger"/><origin xyz="0 0 0.052"/><axis xyz="0 1 0"/>
    <limit lower="0.002" upper="0.03" effort="40" velocity="0.1"/>
  </joint>
  <link name="left_finger">
    <collision><origin xyz="0 0.004 0.025"/><geometry><box size="0.016 0.008 0.05"/></geometry></collision>
    <inertial><origin xyz="0 0.004 0.025"/><mass value="0.02"/><inertia ixx="4.3e-6" iyy="4.6e-6" izz="5.3e-7" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>

  <joint name="grip_mirror" type="prismatic">
    <parent link="hand"/><child link="right_finger"/><origin xyz="0 0 0.052"/><axis xyz="0 -1 0"/>
    <limit lower="0.002" upper="0.03" effort="40" velocity="0.1"/><mimic joint="grip"/>
  </joint>
  <link name="right_finger">
    <collision><origin xyz="0 -0.004 0.025"/><geometry><box size="0.016 0.008 0.05"/></geometry></collision>
    <inertial><origin xyz="0 -0.004 0.025"/><mass value="0.02"/><inertia ixx="4.3e-6" iyy="4.6e-6" izz="5.3e-7" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>
</robot>
